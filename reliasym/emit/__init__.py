"""Results as text, JSON, LaTeX, Python, diagrams and plots."""
