"""Read the teacher's files without running them."""
