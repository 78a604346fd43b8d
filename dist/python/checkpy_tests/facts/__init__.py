"""What a failure reports."""
