module code

  entity Tool { weight : Int  heavy : Bool := weight > 9 }
  entity Saw : Tool { }
  var hammer := Tool{}
  var count := 3
//    ^ global-type
  var left := right
//    ^ circular-variable
  var right := left

  function lift(tool : Tool) : Int {
//         ^ missing-return
    if (tool.heavy) { return "no"; }
//                           ^ type-mismatch
  }
  function drop(tool : Tool, other : ref Tool) {
//                                   ^ ref-type
    tool := null;
//  ^ not-assignable
    hammer := tool;
//  ^ not-assignable
    tool.heavy := true;
//  ^ not-assignable
    tool.weight := 1.5;
//                 ^ type-mismatch
    tool.wieght := 1;
//       ^ unknown-property
    hammer.delete();
//  ^ delete-global
    lift(1, 2);
//  ^ unknown-function
    tool.sharpen();
//       ^ unknown-function
    log(tool + 1);
//      ^ operand-types
    log(!tool.weight);
//      ^ operand-types
    log(tool.weight as Tool);
//      ^ cast
    log([1, "two"]);
//          ^ type-mismatch
    log([1]["first"]);
//          ^ type-mismatch
    log(if (tool.heavy) 1 else "light");
//                             ^ type-mismatch
    log(Date{});
//      ^ not-entity
    log(3000000000);
//      ^ literal
    return 1;
//  ^ unexpected-return
  }
  function sort(tools : [Tool]) {
    var nothing := null;
//      ^ no-type unused-variable
    var tools := 1;
//      ^ shadowing
    var id := 2;
//      ^ reserved-name
    for (n : Int) { log(n); }
//           ^ loop-source
    for (s : String in [1, 2]) { log(s); }
//                     ^ type-mismatch
    for (t : Tool where t.weight limit "2") { log(t); }
//                      ^ type-mismatch
//                                     ^ type-mismatch
    try { throw 1; } catch (n : Int) { }
//              ^ not-entity
//                              ^ not-entity
    while (false) { }
//  ^ unreachable
    case (1) { "one" { } }
//             ^ type-mismatch
    typecase (hammer) { Tool { } Saw { } String { } }
//                               ^ unreachable
//                                       ^ cast
  }
  // One fault gives one message, however far its value travels.
  function quiet() : String {
    var lost := missing;
//              ^ unknown-variable
    var more := lost.part(lost + 1)[0].name + "x";
    for (each in lost) { lift(each); }
    return more;
  }
