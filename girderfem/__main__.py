from girderfem.commands.main import main

main()
