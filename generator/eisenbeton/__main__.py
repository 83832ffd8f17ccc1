from eisenbeton.cli.main import main

raise SystemExit(main())
