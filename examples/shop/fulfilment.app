module fulfilment

// The functions, forms and rules of the process in fulfilment.blip. Nothing imports this module:
// like the .blip, it belongs to the project when the folder is named, and not when shop.app is named alone.

extend entity Order {
  approved : Bool (transient)

  function isLarge(): Bool { return total > 500.0; }
  function isWanted(): Bool { return status != cancelled; }

  function recordDecision() {
    if (!approved) { status := cancelled; }
  }

  function logReminder() { log("Order ~number still waits for approval."); }

  function reserveStock() {
    for (line in lines) {
      if (line.product.stock < quantityOf(line.product)) { raiseError("OutOfStock"); }
    }
    for (line in lines) {
      line.product.stock := line.product.stock - line.quantity;
    }
  }

  function quantityOf(product: Product): Int {
    var sum := 0;
    for (line in lines where line.product == product) { sum := sum + line.quantity; }
    return sum;
  }

  function markPaid() { status := paid; }
  function markShipped() { status := shipped; }
}

// A template with a user task's name is its form.

template ApproveOrder(o: Order) {
  orderSummary(o)
  <div class="mw-field mw-check">label("Approve this order") { input(o.approved) }</div>
  <p class="mw-hint">"Without approval, the order is cancelled."</p>
}

template Restock(o: Order) {
  for (line in o.lines where line.product.stock < o.quantityOf(line.product)) {
    <div class="mw-field">label("Stock of ~line.name") { input(line.product.stock) }</div>
  }
  orderSummary(o)
}

template RecordPayment(o: Order) {
  <p>"Complete this task when ~o.customer.name has paid ~o.total."</p>
}

template PackOrder(o: Order) {
  orderSummary(o)
}

template orderSummary(o: Order) {
  <p>"For ~o.customer.name, with a total of ~o.total:"</p>
  <ul>for (line in o.lines) { <li>"~line.quantity × ~line.name"</li> }</ul>
}

access control rules

  rule process OrderFulfilment(o: Order) {
    mayHandle(o) && o.status == open
    rule action administer() { isManager() }
  }

  rule usertask ApproveOrder(o: Order) { isManager() }
  rule usertask Restock(o: Order) { isManager() }
  rule usertask RecordPayment(o: Order) { mayHandle(o) }
  rule usertask PackOrder(o: Order) { mayHandle(o) }

section tests

function sampleOrder(quantity: Int, stock: Int): Order {
  var kettle := Product { name := "Kettle" sku := "KT-1" category := Category { name := "Kettles" } price := 100.0 stock := stock };
  var order := Order { number := "T-1" customer := Customer { name := "Test customer" email := "customer@example.com" } };
  order.lines.add(OrderLine { product := kettle quantity := quantity });
  return order;
}

test smallOrderShipsWithoutApproval {
  var order := sampleOrder(2, 10);
  startOrderFulfilment(order);
  assert(openTasks(order) == ["RecordPayment", "PackOrder"]);
  completeTask("PackOrder", order);
  completeTask("RecordPayment", order);
  assert(order.status == shipped);
  assert(order.lines.first.product.stock == 8);
}

test largeOrderWaitsForApprovalAndStock {
  var order := sampleOrder(6, 1);
  startOrderFulfilment(order);
  advanceClock("P3D");
  order.approved := true;
  completeTask("ApproveOrder", order);
  assert(openTasks(order) == ["Restock"]);
}

test rejectedOrderIsCancelled {
  var order := sampleOrder(6, 10);
  startOrderFulfilment(order);
  completeTask("ApproveOrder", order);
  assert(order.status == cancelled);
  assert(processState("OrderFulfilment", order) == "terminated");
}
