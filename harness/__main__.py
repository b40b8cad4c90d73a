from bijecture.commands import main

raise SystemExit(main())
