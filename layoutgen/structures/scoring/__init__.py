"""The flows, the rules and the floor, as kernels read them."""
