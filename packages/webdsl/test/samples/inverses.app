module inverses

  entity Choir {
    singers : [Singer] (inverse = choirs)
//                      ^ inverse
    leader : Singer (inverse = led)
//                   ^ inverse
    founder : Singer (inverse = founded)
//                    ^ inverse
    motto : String (inverse = Singer.motto)
//                  ^ inverse
    tenor : Singer (inverse = voice)
//                  ^ inverse
    guests : {Singer} (inverse = guestOf)
//                     ^ inverse
    alto : Singer (inverse = altoOf)
    bass : Singer (inverse = altoOf)
//                 ^ inverse
  }
  entity Singer {
    choirs : [Choir]
    founded : Choir := null
    voice : String
    guestOf : {Choir} (inverse = guests)
//                     ^ inverse
    altoOf : Choir
  }
