"""What is known of whole families."""
