from precast_site.cli import main

main()
