module entities

  entity Boat : Vesel {
//              ^ unknown-entity
    version : Int
//  ^ reserved-name
    names : [String]
//          ^ property-type
    depth : Double
//          ^ property-type
    hull -> String
//          ^ property-type
    owner :: Sailor
//           ^ property-type
    flag : Strng
//         ^ unknown-type
    code : String (id)
    shown : Int := "many"
//                 ^ type-mismatch
    motto : String (lenght = 4)
//                  ^ annotation
    seats : Int (length = 4)
//               ^ annotation
    draft : Int (default = true)
//                         ^ type-mismatch
    validate(seats, "no seats")
//           ^ type-mismatch
    function save() { }
//           ^ built-in-function
    cached function weight(cargo : Int) : Int { return cargo; }
//                  ^ cached
    extend function moor() { }
//                  ^ override
  }
  entity Sailor {
    name : String
    nickname : String (name)
//                     ^ annotation
    age : Int
//  ^ duplicate
    retired : Bool (id)
//                  ^ annotation
    function rank() : Int { return 1; }
  }
  extend entity Sailor { age : Int }
//                       ^ duplicate
  entity Captain : Sailor {
    nickname : Text
//  ^ duplicate
    function rank() : String { return "high"; }
//           ^ override-result
  }
  extend entity Harbor { }
//              ^ unknown-entity
  entity dock { }
//       ^ entity-name
  entity Object { }
//       ^ reserved-name
  entity Tide : Moon { }
//       ^ inheritance-cycle
  entity Moon : Tide { }
//       ^ inheritance-cycle
  session visit { token : String (id) }
//                                ^ annotation
