// Takes the goal p(X, Y), beside an unrelated Z, through the clause p(f(A), A).
#include <iostream>
#include <setshare.hpp>

int main() {
  using setshare::Term;
  const Term goal = Term::functor('p', {Term::variable(0), Term::variable(1)});
  const Term head = Term::functor('p', {Term::functor('f', {Term::variable(0)}), Term::variable(0)});

  const setshare::Context context;
  const setshare::Value call = context.fresh(setshare::Domain::shfr, 3);
  const setshare::Value entry = call.project({0, 1}).call2entry(goal, head, 1);
  const setshare::Value success = call.extend({0, 1}, entry.exit2succ(goal, head, 2));

  for (const setshare::Vars &group : success.sets()) {
    for (setshare::Var var : group) std::cout << "XYZ"[var];
    std::cout << '\n';
  }
}
