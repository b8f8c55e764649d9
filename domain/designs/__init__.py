"""For each kind of member: what there is to design, and the design."""
