"""What `checkpy-teach verify` asks about the teacher's files. These are parsed, and never run."""
