application offline

entity Person {
  name     : String (id)
  password : Secret
  likes    : {Like} (inverse = person)

  synchronization configuration {
    toplevel name property : name
    access read: this == principal
    access write: this == principal && likes.length < 100
    access create: false
  }
}

entity Student : Person { year : Int  constructor : String }

entity Like {
  person : Person
  friend : Person
  weight : Float

  synchronization configuration {
    restricted properties : weight
    access read: true
    access write: And[like.weight > 0.0 | like in person.likes]
    access create: loggedIn()
  }
}

recommend Like { user = person item = friend value = weight algorithm = Euclidean }

principal is Person with credentials name, password

page root {}

test friendsOfThoseWhoAgree {
  for (pair in ["ann cy", "bob cy", "bob dee", "bob ann"]) {
    var names := pair.split(" ");
    Like { person := getUniquePerson(names[0]) friend := getUniquePerson(names[1]) weight := 1.0 }.save();
  }
  Like.reconstructRecommendationCache();
  assert([person.name | person in Like.getUserRecommendations(findPerson("ann"))] == ["dee"]);
  assert(Like.getItemRecommendations(findPerson("dee"), 1).length == 1);
  assert(Like.getLastExecutionTime() >= 0);
}

access control rules
  rule page root() { true }
