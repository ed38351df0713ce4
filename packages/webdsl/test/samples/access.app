application access

  entity Member { name : String  age : Int }
  principal is Member with credentials name, age
//                                           ^ credential

  page root { }
  page archive { }
//     ^ always-denied
  template logout { }
//         ^ duplicate
  function loggedIn() : Bool { return true; }
//         ^ built-in-function

  access control rules
    rule page root() { principal.age  rule page inner() { true } }
//                     ^ type-mismatch
//                                         ^ rule-kind
    rule page root(year : Int) { true }
//            ^ unused-rule
    rule pgae root() { true }
//       ^ rule-kind
    rule pointcut staff() { true }
//                ^ unknown-rules
    pointcut byYear(year : Int) { page archive(), page root(year, month) }
//                                ^ pointcut-argument
//                                                                ^ pointcut-argument
  access control policy anonymous OR guests
//                                   ^ unknown-rules
