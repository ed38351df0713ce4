application stalls

entity Stall { keeper : Keeper  goods : {Stall} }
entity Keeper { }

page root {
  var stall := Stall{}
  form { select(stall.keeper, stall.goods) }
//                            ^ type-mismatch
  for (each : Stall order by each.goods) { }
//                           ^ type-mismatch
  case (1) { default { } default { } }
//                       ^ duplicate
}

routing {
  receive(part : String) { return null; }
//^ setting
  construct(base : String, name : String, parts : [String]) { return base; }
//                                                                   ^ type-mismatch
}

native class market.Scale as Scale { }
native class harbour.Scale as Scale { }
//                            ^ duplicate
type Weight { }
//   ^ unknown-type
