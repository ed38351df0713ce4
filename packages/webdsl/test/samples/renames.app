module renames

  entity Boat (renamed from Ship) {
    beam : Int (renamed from width)
    breadth : Int (renamed from width)
//  ^ rename
    mast : Int (renamed from mast)
//  ^ rename
    area : Int (renamed from size) := beam * 2
//  ^ rename
    port : String (renamed from starboard)
    starboard : String (renamed from port)
    crew : Int
    hands : Int (renamed from crew)
//  ^ renamed-name-in-use
  }
  entity Yacht : Boat {
    girth : Int (renamed from width)
//  ^ rename
  }
  entity Vessel (renamed from Ship) {}
//       ^ rename
  enum Rig { sloop("Sloop") (renamed from cutter), ketch("Ketch") (renamed from cutter) }
//     ^ rename
