  application templates
//^ no-root-page

  entity Plant { name : String  label : String := name }
  var fern := Plant{}

  page bed(plant : Plant, extra : Object) {
//                        ^ parameter-type
    pott(plant)
//  ^ unknown-template
    navigate bed("fern") { "again" }
//           ^ unknown-page
    submit water(1) { "water" }
//         ^ unknown-action
    action water() { return shed(); }
//                          ^ unknown-page
    form { input(plant) input(plant.label) input(fern) }
//               ^ not-assignable
//                            ^ not-assignable
//                                               ^ not-assignable
    for (other : Plant) { ~other init { } }
//                               ^ misplaced
    placeholder spot pot(plant)
//                   ^ not-ajax
    div[onclick = action { replace(stop); replace(spot); }, onblur = 7, title = "a", title = "b"]
//                                 ^ unknown-variable
//                                                                   ^ event
//                                                                                   ^ duplicate
    div[leafy attributes, all attributes except 3]
//      ^ unknown-attributes
//                                              ^ type-mismatch
    <b> "bold" </i>
//               ^ closing-tag
    listitem { "alone" }
//  ^ stray-listitem
    derive editRows from plant for (colour, label)
//                                  ^ unknown-property
//                                          ^ not-assignable
    template shade() { }
//           ^ override
  }
  template pot(plant : Plant) { subject("only in emails") }
//                              ^ unknown-template
  template hose() { }
//         ^ duplicate
  page hose(length : Int) { }
//     ^ duplicate
  override template rake() { }
//                  ^ override
  ajax page gate() { }
//^ modifier
  email reminder() { to("a@example.org") subject("Water") }
//      ^ email-part
  action stray() { }
//       ^ misplaced
  derive CRUD Plnt
//            ^ unknown-entity
