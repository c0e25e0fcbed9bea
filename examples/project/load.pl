:- ensure_loaded(map).
:- ensure_loaded(travel).
