"""Where two values meet: the one place that picks a ring or a parent. It moves values along canonical maps only.

scalars.py and matrices.py pick a ring, elements.py and submodules.py a parent, and carrying.py does `over`.
"""
