reaches(From, To) :- road(From, To).
reaches(From, To) :- road(From, Via), reaches(Via, To).

visit([], _).
visit([Place|Places], Action) :- call(Action, Place), visit(Places, Action).

fare(Place, Fare) :- tariff(Place, Fare).

cheap(Place) :- fare(Place, Fare), Fare < 5.
