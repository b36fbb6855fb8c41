// Starts modlang lsp, which does all the work.
const { window, workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = async () => {
  const settings = workspace.getConfiguration("modlang");
  const server = { command: settings.get("command"), args: ["lsp"] };
  client = new LanguageClient("modlang", "modlang", server, {
    documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "modlang" })),
    initializationOptions: { timeLimit: settings.get("timeLimit") },
  });
  try {
    await client.start();
  } catch {
    window.showErrorMessage(
      `"${server.command} lsp" did not start. Install modlang with its extra lsp, or set modlang.command.`,
    );
  }
};

exports.deactivate = () => (client?.isRunning() ? client.stop() : undefined);
