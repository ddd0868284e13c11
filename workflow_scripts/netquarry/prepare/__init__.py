"""Raw data to the networks and attributes that the methods mine."""
