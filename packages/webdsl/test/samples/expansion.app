module expansion

  expand a b c to x y { template x { "y" } }
//^ expansion-count
  expand Lamp to pages
//^ unknown-expansion
  imports nowhere/else
//        ^ missing-import
