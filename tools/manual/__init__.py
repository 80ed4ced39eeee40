"""What makes and checks the manual: its tutorial, its drawings and its site."""
