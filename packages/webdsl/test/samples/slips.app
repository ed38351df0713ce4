module slips

  entity Dock { }
  entity Quay { }
  entity Pier : Dock { }
  extend entity Pier : Quay { }
//                     ^ duplicate
  entity Boat {
    code : String (id, transient)
//                 ^ annotation
    flag : String (length = -1)
//                 ^ annotation
    hull : String (iderror = "Taken")
//                 ^ annotation
    size : Int (default = 1) := 2
//              ^ annotation
    twin : Boat (transient)
    mate : Boat (inverse = twin)
//               ^ inverse
  }
  entity Ferry : Boat { size : String := "large" }
//                      ^ duplicate
  session visit { }
  var kept := visit
//    ^ global-type

  static function moor() { }
//                ^ modifier
  override function sail() { }
//                  ^ override
  function depth(unit : Void) : Int { return; }
//               ^ no-type
//         ^ missing-return
//                                    ^ setting
  extend function moor() : Int { }
//                ^ override-result
  function drift() {
    try { } catch (dock : Dock) { } catch (pier : Pier) { }
//                                                ^ unreachable
    for (wave in []) { log(wave); }
//       ^ no-type
  }

  template harbour(boat : Boat) {
    placeholder chart { ~chart }
    placeholder chart { }
//              ^ shadowing
    input(boat.twin from [boat])
//  ^ misplaced
  }
