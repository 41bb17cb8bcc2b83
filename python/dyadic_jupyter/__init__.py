"""What Jupyter's Python tools need to know of Dyadic. The kernel itself is a Go program."""
