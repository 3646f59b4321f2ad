"""What strips and halls share: an order of the items, with marks that end the bays."""
