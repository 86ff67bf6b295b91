"""What searches share: their candidates, and small words in memory to sift them on."""
