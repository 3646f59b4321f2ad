"""The flows and the rules, as kernels read them."""
