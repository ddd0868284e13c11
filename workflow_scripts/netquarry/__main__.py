from netquarry.cli.main import main

main()
