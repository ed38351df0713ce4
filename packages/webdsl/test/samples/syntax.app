  application syntax

  entity Lamp {
    watts : = 40
//          ^ syntax/unexpected
  }

  function dim(lamp : Lamp) {
    lamp.watts := 1 }
//                  ^ syntax/unexpected

  page root {
    output(1 + )
//             ^ syntax/unexpected
    §
//  ^ syntax/character
  }

  entiti Bulb { }
//^ syntax/unexpected

  template note { "never ends }
//                ^ unclosed
