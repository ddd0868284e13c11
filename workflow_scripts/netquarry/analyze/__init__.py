"""What the patterns mean, and which of them to believe."""
