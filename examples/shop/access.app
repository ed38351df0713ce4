module access

principal is Employee with credentials username, password

access control rules

  predicate isManager() { principal.role == manager }

  // A clerk works on their own orders. Lists, searches and exports follow this rule too.
  predicate mayHandle(o: Order) { isManager() || o.seller == principal }

  pointcut everyday() {
    page manageCustomer(), page customer(*), page createCustomer(), page editCustomer(*),
    page manageOrder(), page createOrder(),
    page product(*), page category(*)
  }

  pointcut management() {
    page createProduct(), page editProduct(*),
    page manageCategory(), page createCategory(), page editCategory(*),
    page manageEmployee(), page createEmployee(), page editEmployee(*)
  }

  rule page root() { true }
  rule pointcut everyday() { loggedIn() }
  rule pointcut management() { isManager() }
  rule page manageProduct() { loggedIn() }
  rule page OrderDesk() { loggedIn() }
  rule page StockCount() { isManager() }
  rule page employee(e: Employee) { isManager() || e == principal }
  rule page order(o: Order) { mayHandle(o) }
  rule page editOrder(o: Order) { mayHandle(o) }
