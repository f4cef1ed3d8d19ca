// setshare for C++17: a header-only wrapper of setshare.h. MIT OR Apache-2.0.
//
// The kernel is in libsetshare: link with it, or define SETSHARE_DYNAMIC. Each operation is the
// C function of the same name, which setshare.h documents. A failure throws setshare::Error.
// One thread at a time may use a context, or use, copy or destroy its values and steps.

#ifndef SETSHARE_HPP
#define SETSHARE_HPP

#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <iterator>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "setshare.h"

namespace setshare {
// Units that link and units that load at run time can be in one program.
#ifdef SETSHARE_DYNAMIC
inline namespace loaded {
#else
inline namespace linked {
#endif

using Var = setshare_var;
using Vars = std::vector<Var>;
using Effects = std::vector<setshare_effect>;
using Bytes = std::vector<std::uint8_t>;

enum class Domain : std::uint32_t {
  share = SETSHARE_DOMAIN_SHARE,
  shfr = SETSHARE_DOMAIN_SHFR,
  share_clique = SETSHARE_DOMAIN_SHARE_CLIQUE,
  shfr_clique = SETSHARE_DOMAIN_SHFR_CLIQUE,
  shfrlin = SETSHARE_DOMAIN_SHFRLIN,
};

enum class Part : std::uint32_t {
  cliques = SETSHARE_PART_CLIQUES,
  groups = SETSHARE_PART_GROUPS,
  meaning = SETSHARE_PART_MEANING,
};

enum class EffectKind : std::uint32_t {
  fail = SETSHARE_EFFECT_FAIL,
  unify = SETSHARE_EFFECT_UNIFY,
  identical = SETSHARE_EFFECT_IDENTICAL,
  ground = SETSHARE_EFFECT_GROUND,
  is_ground = SETSHARE_EFFECT_IS_GROUND,
  is_var = SETSHARE_EFFECT_IS_VAR,
  is_nonvar = SETSHARE_EFFECT_IS_NONVAR,
  any = SETSHARE_EFFECT_ANY,
  instantiate = SETSHARE_EFFECT_INSTANTIATE,
  fresh = SETSHARE_EFFECT_FRESH,
  copy = SETSHARE_EFFECT_COPY,
  subterm = SETSHARE_EFFECT_SUBTERM,
  same_vars = SETSHARE_EFFECT_SAME_VARS,
  univ = SETSHARE_EFFECT_UNIV,
  ground_head = SETSHARE_EFFECT_GROUND_HEAD,
  instantiate_linear = SETSHARE_EFFECT_INSTANTIATE_LINEAR,
  part = SETSHARE_EFFECT_PART,
  permutation = SETSHARE_EFFECT_PERMUTATION,
  variables = SETSHARE_EFFECT_VARIABLES,
  copies = SETSHARE_EFFECT_COPIES,
};

enum class Widening : std::uint32_t {
  none = SETSHARE_WIDENING_NONE,
  threshold = SETSHARE_WIDENING_THRESHOLD,
  groups = SETSHARE_WIDENING_GROUPS,
  components = SETSHARE_WIDENING_COMPONENTS,
};

enum class Call2Entry : std::uint32_t {
  plain = SETSHARE_CALL2ENTRY_PLAIN,
  freeness = SETSHARE_CALL2ENTRY_FREENESS,
};

enum class Normalization : std::uint32_t {
  needed = SETSHARE_NORMALIZE_NEEDED,
  call2entry = SETSHARE_NORMALIZE_CALL2ENTRY,
  always = SETSHARE_NORMALIZE_ALWAYS,
};

enum class OnBudget : std::uint32_t {
  widen = SETSHARE_ON_BUDGET_WIDEN,
  fail = SETSHARE_ON_BUDGET_FAIL,
};

enum class Statistic : std::uint32_t {
  widened = SETSHARE_STATISTIC_WIDENED,
  steps = SETSHARE_STATISTIC_STEPS,
  memory = SETSHARE_STATISTIC_MEMORY,
  handles = SETSHARE_STATISTIC_HANDLES,
  nodes = SETSHARE_STATISTIC_NODES,
  bitmaps = SETSHARE_STATISTIC_BITMAPS,
};

// A later release may return a status that has no name here.
enum class Status : std::uint32_t {
  ok = SETSHARE_OK,
  null = SETSHARE_ERROR_NULL,
  argument = SETSHARE_ERROR_ARGUMENT,
  handle = SETSHARE_ERROR_HANDLE,
  variable = SETSHARE_ERROR_VARIABLE,
  term = SETSHARE_ERROR_TERM,
  mismatch = SETSHARE_ERROR_MISMATCH,
  budget = SETSHARE_ERROR_BUDGET,
  memory = SETSHARE_ERROR_MEMORY,
  cancelled = SETSHARE_ERROR_CANCELLED,
  corrupt = SETSHARE_ERROR_CORRUPT,
  limit = SETSHARE_ERROR_LIMIT,
  busy = SETSHARE_ERROR_BUSY,
  internal = SETSHARE_ERROR_INTERNAL,
  not_found = SETSHARE_ERROR_NOT_FOUND,
  library = SETSHARE_ERROR_LIBRARY,
  clause = SETSHARE_ERROR_CLAUSE,
};

enum class Mode : std::uint32_t {
  ground = SETSHARE_MODE_GROUND,
  free = SETSHARE_MODE_FREE,
  any = SETSHARE_MODE_ANY,
};

enum class Property : std::uint32_t {
  dynamic = SETSHARE_PROPERTY_DYNAMIC,
  open = SETSHARE_PROPERTY_OPEN,
  library = SETSHARE_PROPERTY_LIBRARY,
  expanded = SETSHARE_PROPERTY_EXPANDED,
};

// What a meta-predicate takes. See also `closure`.
enum class Argument : std::uint32_t {
  data = SETSHARE_ARGUMENT_DATA,
  qualified = SETSHARE_ARGUMENT_QUALIFIED,
  grammar = SETSHARE_ARGUMENT_GRAMMAR,
};

// A closure that is called with `extra` more arguments.
constexpr Argument closure(std::uint8_t extra) noexcept { return static_cast<Argument>(extra); }

enum class Setting : std::uint32_t {
  max_variants = SETSHARE_SETTING_MAX_VARIANTS,
  max_updates = SETSHARE_SETTING_MAX_UPDATES,
  max_steps = SETSHARE_SETTING_MAX_STEPS,
  closed = SETSHARE_SETTING_CLOSED,
};

enum class Remark : std::uint32_t {
  unknown_goal = SETSHARE_NOTE_UNKNOWN_GOAL,
  undefined = SETSHARE_NOTE_UNDEFINED,
  host = SETSHARE_NOTE_HOST,
};

enum class Detail : std::uint32_t {
  all = SETSHARE_DETAIL_ALL,
  live = SETSHARE_DETAIL_LIVE,
};

// An option, with the type of its settings: context.set_option(options::on_budget, OnBudget::fail).
template <class Type>
struct Option {
  using Setting = Type;
  std::uint32_t number;
};

namespace options {
inline constexpr Option<Call2Entry> call2entry{SETSHARE_OPTION_CALL2ENTRY};
inline constexpr Option<Normalization> normalize{SETSHARE_OPTION_NORMALIZE};
inline constexpr Option<Widening> widening{SETSHARE_OPTION_WIDENING};
inline constexpr Option<std::uint64_t> threshold{SETSHARE_OPTION_THRESHOLD};
inline constexpr Option<std::uint64_t> max_groups{SETSHARE_OPTION_MAX_GROUPS};
inline constexpr Option<std::uint64_t> budget{SETSHARE_OPTION_BUDGET};
inline constexpr Option<OnBudget> on_budget{SETSHARE_OPTION_ON_BUDGET};
inline constexpr Option<std::uint64_t> memory{SETSHARE_OPTION_MEMORY};
}  // namespace options

// The operands are argument numbers of the goal, from 1.
constexpr setshare_effect make_effect(EffectKind kind, std::uint32_t first = 0,
                                      std::uint32_t second = 0) noexcept {
  return {static_cast<std::uint32_t>(kind), first, second};
}
constexpr EffectKind effect_kind(const setshare_effect &effect) noexcept {
  return static_cast<EffectKind>(effect.kind);
}

class Error : public std::runtime_error {
 public:
  Error(setshare_status status, const char *cause) : std::runtime_error(cause), status_(status) {}
  setshare_status status() const noexcept { return status_; }
  Status code() const noexcept { return static_cast<Status>(status_); }

 private:
  setshare_status status_;
};

// A term. Functors are told apart by their arities and by keys that the host chooses.
class Term {
 public:
  explicit Term(std::vector<setshare_cell> prefix_order) : cells_(std::move(prefix_order)) {}

  static Term variable(Var position) { return Term(SETSHARE_CELL_VARIABLE, position); }
  static Term integer(std::int64_t number) {
    return Term(SETSHARE_CELL_INTEGER, static_cast<std::uint64_t>(number));
  }
  static Term opaque() { return Term(SETSHARE_CELL_OPAQUE, 0); }
  static Term functor(std::uint64_t key, const std::vector<Term> &arguments = {}) {
    Term term(SETSHARE_CELL_FUNCTOR, key);
    term.cells_[0].arity = static_cast<std::uint32_t>(arguments.size());
    for (const Term &argument : arguments) {
      term.cells_.insert(term.cells_.end(), argument.cells_.begin(), argument.cells_.end());
    }
    return term;
  }

  const setshare_cell *data() const noexcept { return cells_.data(); }
  std::size_t size() const noexcept { return cells_.size(); }

 private:
  Term(std::uint32_t kind, std::uint64_t id) : cells_{setshare_cell{kind, 0, id}} {}

  std::vector<setshare_cell> cells_;
};

// The effects of an ISO built-in, if it is one.
inline std::optional<Effects> builtin(const std::string &name, std::uint32_t arity) {
  const setshare_effect *effects = nullptr;
  std::size_t length = 0;
  const setshare_status status = setshare_builtin(name.c_str(), arity, &effects, &length);
  if (status == SETSHARE_ERROR_NOT_FOUND) return std::nullopt;
  if (status != SETSHARE_OK) throw Error(status, setshare_status_text(status));
  return Effects(effects, effects + length);
}

namespace detail {

// A member of the ring of a context's live handles.
struct Link {
  std::uint64_t handle = SETSHARE_BOTTOM;
  Link *previous = this, *next = this;
};

// The C context, which lives as long as any Context, Value or Step refers to it.
struct Core {
  setshare_context *context = nullptr;
  Link live;
  std::function<bool()> poll;
  std::exception_ptr thrown_by_poll;
  std::uint64_t programs_begun = 0;

  Core() {
    const setshare_status status = setshare_context_new(&context);
    if (status != SETSHARE_OK) throw Error(status, setshare_status_text(status));
  }
  Core(const Core &) = delete;
  Core &operator=(const Core &) = delete;
  ~Core() { setshare_context_free(context); }

  template <class Function, class... Arguments>
  void call(Function function, Arguments... arguments) {
    const setshare_status status = function(context, arguments...);
    if (status == SETSHARE_OK) return;
    if (thrown_by_poll) std::rethrow_exception(std::exchange(thrown_by_poll, nullptr));
    throw Error(status, setshare_message(context));
  }

  template <class Result, class Function, class... Arguments>
  Result get(Function function, Arguments... arguments) {
    Result result{};
    call(function, arguments..., &result);
    return result;
  }

  template <class Item, class Function, class... Arguments>
  std::vector<Item> list(Function function, Arguments... arguments) {
    const Item *items = nullptr;
    std::size_t length = 0;
    call(function, arguments..., &items, &length);
    return std::vector<Item>(items, items + length);
  }
};

using CorePointer = std::shared_ptr<Core>;

// A handle that Context::collect keeps. Moving one copies it, so none is ever empty.
class Handle {
 public:
  Handle(CorePointer core, std::uint64_t handle) noexcept : core_(std::move(core)) { join(handle); }
  Handle(const Handle &other) noexcept : Handle(other.core_, other.handle()) {}
  Handle &operator=(const Handle &other) noexcept {
    quit();
    core_ = other.core_;
    join(other.handle());
    return *this;
  }
  ~Handle() { quit(); }

  // The handle for the C functions.
  std::uint64_t handle() const noexcept { return link_.handle; }

 protected:
  CorePointer core_;

 private:
  void join(std::uint64_t handle) noexcept {
    link_ = Link{handle, &core_->live, core_->live.next};
    link_.previous->next = link_.next->previous = &link_;
  }
  void quit() noexcept {
    link_.previous->next = link_.next;
    link_.next->previous = link_.previous;
  }

  Link link_;
};

}  // namespace detail

// The sets of one part of a value. They are fetched a page at a time, so there may be any number.
class Sets : private detail::Handle {
 public:
  class iterator;
  iterator begin() const;
  iterator end() const;

 private:
  friend class Value;
  Sets(const Handle &value, Part part) : Handle(value), part_(static_cast<std::uint32_t>(part)) {}

  Vars page(std::uint64_t skip) const {
    const std::uint64_t page_size = 256;
    return core_->list<Var>(setshare_sets, handle(), part_, skip, page_size);
  }

  std::uint32_t part_;
};

class Sets::iterator {
 public:
  using iterator_category = std::input_iterator_tag;
  using value_type = Vars;
  using difference_type = std::ptrdiff_t;
  using pointer = const Vars *;
  using reference = const Vars &;

  iterator() = default;
  explicit iterator(const Sets &sets) : sets_(sets) { ++*this; }

  reference operator*() const noexcept { return set_; }
  pointer operator->() const noexcept { return &set_; }

  iterator &operator++() {
    if (offset_ == page_.size()) {
      page_ = sets_->page(taken_);
      offset_ = 0;
    }
    if (page_.empty()) return *this = iterator();
    for (set_.clear(); page_[offset_] != SETSHARE_END; ++offset_) set_.push_back(page_[offset_]);
    ++offset_;
    ++taken_;
    return *this;
  }
  iterator operator++(int) {
    iterator before = *this;
    ++*this;
    return before;
  }

  bool operator==(const iterator &other) const noexcept { return taken_ == other.taken_; }
  bool operator!=(const iterator &other) const noexcept { return taken_ != other.taken_; }

 private:
  std::optional<Sets> sets_;
  Vars page_, set_;
  std::size_t offset_ = 0;
  std::uint64_t taken_ = 0;  // 0 only at the end
};

inline Sets::iterator Sets::begin() const { return iterator(*this); }
inline Sets::iterator Sets::end() const { return iterator(); }

// An immutable abstract substitution. Copying one is cheap, and never throws.
class Value : public detail::Handle {
 public:
  Value project(const Vars &vars) const { return make(setshare_project, vars.data(), vars.size()); }
  Value augment(std::uint32_t added) const { return make(setshare_augment, added); }
  Value amgu(Var var, const Term &term) const {
    return make(setshare_amgu, var, term.data(), term.size());
  }
  Value unify(const Term &left, const Term &right) const {
    return make(setshare_unify, left.data(), left.size(), right.data(), right.size());
  }
  Value call2entry(const Term &goal, const Term &head, std::uint32_t head_width) const {
    return make(setshare_call2entry, goal.data(), goal.size(), head.data(), head.size(),
                head_width);
  }
  Value exit2succ(const Term &goal, const Term &head, std::uint32_t goal_width) const {
    return make(setshare_exit2succ, goal.data(), goal.size(), head.data(), head.size(), goal_width);
  }
  Value extend(const Vars &vars, const Value &prime) const {
    return make(setshare_extend, vars.data(), vars.size(), prime.handle());
  }
  Value fact(const Term &goal, const Term &head) const {
    return make(setshare_fact, goal.data(), goal.size(), head.data(), head.size());
  }
  Value unknown_call(const Vars &vars) const {
    return make(setshare_unknown_call, vars.data(), vars.size());
  }
  Value apply(const Term &goal, const Effects &effects) const {
    return make(setshare_apply, goal.data(), goal.size(), effects.data(), effects.size());
  }

  Value lub(const Value &other) const { return make(setshare_lub, other.handle()); }
  Value glb(const Value &other) const { return make(setshare_glb, other.handle()); }
  Value product(const Value &other) const { return make(setshare_product, other.handle()); }
  Value convert(Domain to) const { return make(setshare_convert, static_cast<std::uint32_t>(to)); }
  Value assume_linear(const Vars &vars) const {
    return make(setshare_assume_linear, vars.data(), vars.size());
  }
  Value minimize() const { return make(setshare_minimize); }
  Value regularize() const { return make(setshare_regularize); }
  Value normalize() const { return make(setshare_normalize); }
  Value widen(Widening widening, std::uint64_t parameter = 0) const {
    return widen(static_cast<std::uint32_t>(widening), parameter);
  }
  Value widen(std::uint32_t widening, std::uint64_t parameter) const {
    return make(setshare_widen, widening, parameter);
  }
  // The summary, and whether it is abridged.
  std::pair<Value, bool> summarize(std::uint64_t limit) const {
    setshare_value summary = SETSHARE_BOTTOM;
    const bool abridged = ask<bool>(setshare_summarize, limit, &summary);
    return {Value(core_, summary), abridged};
  }

  // These compare meanings, and std::hash agrees with them.
  bool operator==(const Value &other) const { return ask<bool>(setshare_equal, other.handle()); }
  bool operator!=(const Value &other) const { return !(*this == other); }
  bool leq(const Value &other) const { return ask<bool>(setshare_leq, other.handle()); }
  std::uint64_t hash() const { return ask<std::uint64_t>(setshare_hash); }

  bool is_bottom() const noexcept { return handle() == SETSHARE_BOTTOM; }
  Domain domain() const { return static_cast<Domain>(ask<std::uint32_t>(setshare_domain)); }
  std::uint32_t width() const { return ask<std::uint32_t>(setshare_width); }
  bool is_ground(Var var) const { return ask<bool>(setshare_is_ground, var); }
  bool is_free(Var var) const { return ask<bool>(setshare_is_free, var); }
  bool is_linear(Var var) const { return ask<bool>(setshare_is_linear, var); }
  bool independent(Var left, Var right) const {
    return ask<bool>(setshare_independent, left, right);
  }
  Vars ground_vars() const { return core_->list<Var>(setshare_ground_vars, handle()); }
  Vars free_vars() const { return core_->list<Var>(setshare_free_vars, handle()); }
  Vars linear_vars() const { return core_->list<Var>(setshare_linear_vars, handle()); }
  Vars sharers(Var var) const { return core_->list<Var>(setshare_sharers, handle(), var); }
  Sets sets(Part part = Part::meaning) const { return Sets(*this, part); }
  std::uint64_t count(Part part = Part::meaning) const {
    return ask<std::uint64_t>(setshare_count, static_cast<std::uint32_t>(part));
  }
  std::string count_text(Part part = Part::meaning) const {
    return ask<const char *>(setshare_count_text, static_cast<std::uint32_t>(part));
  }
  std::string print() const { return ask<const char *>(setshare_print); }
  Bytes serialize() const { return core_->list<std::uint8_t>(setshare_serialize, handle()); }

 private:
  friend class Context;
  friend class Program;
  friend class Step;
  Value(detail::CorePointer core, setshare_value value) noexcept : Handle(std::move(core), value) {}

  template <class Result, class Function, class... Arguments>
  Result ask(Function function, Arguments... arguments) const {
    return core_->get<Result>(function, handle(), arguments...);
  }
  template <class Function, class... Arguments>
  Value make(Function function, Arguments... arguments) const {
    return Value(core_, ask<setshare_value>(function, arguments...));
  }
};

// A prepared step of a clause.
class Step : public detail::Handle {
 public:
  Value run(const Value &state) const { return make(setshare_run, state.handle()); }
  Value enter(const Value &state) const { return make(setshare_enter, state.handle()); }
  Value leave(const Value &state, const Value &success) const {
    return make(setshare_leave, state.handle(), success.handle());
  }

 private:
  friend class Context;
  Step(detail::CorePointer core, setshare_step step) noexcept : Handle(std::move(core), step) {}

  template <class Function, class... Arguments>
  Value make(Function function, Arguments... arguments) const {
    return Value(core_, core_->get<setshare_value>(function, handle(), arguments...));
  }
};

// Makes values and steps. Copies of a Context refer to one C context.
class Context {
 public:
  Context() = default;
  Context(const Context &) = default;
  Context &operator=(const Context &) = default;

  // This is setshare_new.
  Value value(Domain domain, std::uint32_t width, const std::vector<Vars> &cliques,
              const std::vector<Vars> &groups, const Vars &free_vars = {}) const {
    const Vars flat_cliques = flatten(cliques), flat_groups = flatten(groups);
    return make<Value>(setshare_new, static_cast<std::uint32_t>(domain), width, flat_cliques.data(),
                       flat_cliques.size(), flat_groups.data(), flat_groups.size(),
                       free_vars.data(), free_vars.size());
  }
  Value top(Domain domain, std::uint32_t width) const {
    return make<Value>(setshare_top, static_cast<std::uint32_t>(domain), width);
  }
  Value fresh(Domain domain, std::uint32_t width) const {
    return make<Value>(setshare_fresh, static_cast<std::uint32_t>(domain), width);
  }
  Value bottom() const noexcept { return Value(core_, SETSHARE_BOTTOM); }
  Value deserialize(const Bytes &bytes) const {
    return make<Value>(setshare_deserialize, bytes.data(), bytes.size());
  }

  Step prepare_effects(std::uint32_t width, const Term &goal, const Effects &effects,
                       const Vars &keep) const {
    return make<Step>(setshare_prepare_effects, width, goal.data(), goal.size(), effects.data(),
                      effects.size(), keep.data(), keep.size());
  }
  Step prepare_call(std::uint32_t width, const Term &goal, const Vars &keep) const {
    return make<Step>(setshare_prepare_call, width, goal.data(), goal.size(), keep.data(),
                      keep.size());
  }

  template <class Type>
  void set_option(Option<Type> option, typename Option<Type>::Setting setting) {
    set_option(option.number, static_cast<std::uint64_t>(setting));
  }
  template <class Type>
  Type get_option(Option<Type> option) const {
    return static_cast<Type>(get_option(option.number));
  }
  std::uint64_t statistic(Statistic which) const {
    return statistic(static_cast<std::uint32_t>(which));
  }

  // The same, by the numbers of setshare.h.
  void set_option(std::uint32_t option, std::uint64_t setting) {
    core_->call(setshare_set_option, option, setting);
  }
  std::uint64_t get_option(std::uint32_t option) const {
    return core_->get<std::uint64_t>(setshare_get_option, option);
  }
  std::uint64_t statistic(std::uint32_t which) const {
    return core_->get<std::uint64_t>(setshare_statistic, which);
  }

  // Frees all that no live Value or Step needs.
  void collect() {
    std::vector<std::uint64_t> keep;
    for (const detail::Link *link = core_->live.next; link != &core_->live; link = link->next) {
      keep.push_back(link->handle);
    }
    core_->call(setshare_collect, keep.data(), keep.size());
  }

  // Any thread may call this.
  void cancel() const noexcept { setshare_cancel(core_->context); }

  // If `poll` throws, the operation is cancelled and throws that. An empty function removes it.
  // A poll that holds one of this context's objects keeps the context alive until it is removed.
  void set_poll(std::function<bool()> poll) {
    core_->call(setshare_set_poll, poll ? run_poll : nullptr, core_.get());
    core_->poll = std::move(poll);
  }

  // The context for the C functions.
  setshare_context *get() const noexcept { return core_->context; }

 private:
  friend class Program;

  template <class Result, class Function, class... Arguments>
  Result make(Function function, Arguments... arguments) const {
    return Result(core_, core_->get<std::uint64_t>(function, arguments...));
  }

  static Vars flatten(const std::vector<Vars> &sets) {
    Vars flat;
    for (const Vars &set : sets) {
      flat.insert(flat.end(), set.begin(), set.end());
      flat.push_back(SETSHARE_END);
    }
    return flat;
  }

  static bool run_poll(void *data) noexcept {
    auto *core = static_cast<detail::Core *>(data);
    try {
      return core->poll();
    } catch (...) {
      core->thrown_by_poll = std::current_exception();
      return true;
    }
  }

  detail::CorePointer core_ = std::make_shared<detail::Core>();
};

// The engine's records. Each is the C struct of that name, and owns what that one points to.
using Predicate = setshare_predicate;

struct Place {
  std::uint64_t tag;
  std::uint32_t offset;
};

struct Request {
  Predicate predicate;
  std::optional<Term> goal;  // if a model of it is wanted, and not a definition
};

struct Variant {
  Predicate predicate;
  Value call, success;
  std::optional<Place> site, via;
  std::optional<std::size_t> caller;
};

struct Note {
  Remark kind;
  Predicate predicate;
  std::optional<Place> place;
  std::optional<Term> term;
};

struct Point {
  std::size_t variant;
  std::uint32_t offset;
  std::optional<Predicate> callee;  // if the goal is about to call it
  Value value;
  Vars vars;
};

// A program for the engine: the functions setshare_program_*. A context has one at a time, so
// after the next is made this one throws. The results that it has returned stay valid.
class Program {
 public:
  Program(const Context &context, Domain domain) : core_(context.core_) {
    core_->call(setshare_program_begin, static_cast<std::uint32_t>(domain));
    number_ = ++core_->programs_begun;
  }

  void set(Setting setting, std::uint64_t number) {
    core().call(setshare_program_set, static_cast<std::uint32_t>(setting), number);
  }
  // A text with a NUL in it is no name that the engine knows.
  void name(std::uint64_t id, const std::string &text) {
    if (text.find('\0') == std::string::npos) core().call(setshare_program_name, id, text.c_str());
  }
  std::uint32_t add_clause(std::uint64_t module, const Term &clause, std::uint64_t tag = 0) {
    return core().get<std::uint32_t>(setshare_program_add_clause, module, clause.data(),
                                     clause.size(), tag);
  }
  void add_model(std::uint64_t module, const Term &model) {
    core().call(setshare_program_add_model, module, model.data(), model.size());
  }
  void add_goal(std::uint64_t module, const Term &goal, std::uint64_t tag = 0, bool hidden = false) {
    core().call(setshare_program_add_goal, module, goal.data(), goal.size(), tag, hidden);
  }
  void add_entry(Predicate predicate, const std::vector<Mode> &modes) {
    about(predicate, setshare_program_add_entry, numbers(predicate, modes).data());
  }

  void declare(Predicate predicate, Property property) {
    about(predicate, setshare_program_declare, static_cast<std::uint32_t>(property));
  }
  void declare_arguments(Predicate predicate, const std::vector<Argument> &kinds) {
    about(predicate, setshare_program_declare_arguments, numbers(predicate, kinds).data());
  }
  void declare_builtin(Predicate predicate, const Effects &effects) {
    about(predicate, setshare_program_declare_builtin, effects.data(), effects.size());
  }
  void declare_alias(Predicate predicate, std::uint64_t target_module, std::uint64_t target_name) {
    about(predicate, setshare_program_declare_alias, target_module, target_name);
  }

  std::optional<Request> next_request() {
    const auto request = core().get<setshare_request>(setshare_program_next_request);
    if (request.kind == SETSHARE_REQUEST_NONE) return std::nullopt;
    return Request{request.predicate, term(request.goal, request.goal_length)};
  }
  void solve() { core().call(setshare_program_solve); }

  bool is_widened() const { return core().get<bool>(setshare_program_is_widened); }
  std::vector<Variant> variants() const {
    std::vector<Variant> all;
    for (const auto &it : core().list<setshare_variant>(setshare_program_variants)) {
      all.push_back({it.predicate, Value(core_, it.call), Value(core_, it.success), place(it.site),
                     place(it.via), when<std::size_t>(it.caller != SETSHARE_END, it.caller)});
    }
    return all;
  }
  std::vector<Note> notes() const {
    std::vector<Note> all;
    for (const auto &it : core().list<setshare_note>(setshare_program_notes)) {
      all.push_back({static_cast<Remark>(it.kind), it.predicate, place(it.place),
                     term(it.term, it.term_length)});
    }
    return all;
  }
  std::vector<Point> points(std::uint32_t clause, Detail shown = Detail::all) const {
    std::vector<Point> all;
    const auto number = static_cast<std::uint32_t>(shown);
    for (const auto &it : core().list<setshare_point>(setshare_program_points, clause, number)) {
      all.push_back({it.variant, it.offset, when(it.is_call, it.callee), Value(core_, it.value),
                     Vars(it.vars, it.vars + it.vars_length)});
    }
    return all;
  }

 private:
  detail::Core &core() const {
    if (number_ == core_->programs_begun) return *core_;
    throw Error(SETSHARE_ERROR_HANDLE, "the context has begun another program");
  }

  template <class Function, class... Arguments>
  void about(Predicate predicate, Function function, Arguments... arguments) {
    core().call(function, predicate.module, predicate.name, predicate.arity, arguments...);
  }

  template <class Kind>
  static std::vector<std::uint32_t> numbers(Predicate predicate, const std::vector<Kind> &kinds) {
    if (kinds.size() != predicate.arity) {
      throw Error(SETSHARE_ERROR_ARGUMENT, "bad argument: expected one for each argument");
    }
    std::vector<std::uint32_t> all;
    for (Kind kind : kinds) all.push_back(static_cast<std::uint32_t>(kind));
    return all;
  }

  template <class Item>
  static std::optional<Item> when(bool exists, Item item) {
    return exists ? std::optional<Item>(std::move(item)) : std::nullopt;
  }
  static std::optional<Place> place(setshare_place it) {
    return when(it.exists, Place{it.tag, it.offset});
  }
  static std::optional<Term> term(const setshare_cell *cells, std::size_t length) {
    return when(length > 0, Term(std::vector<setshare_cell>(cells, cells + length)));
  }

  detail::CorePointer core_;
  std::uint64_t number_ = 0;
};

}  // inline namespace
}  // namespace setshare

template <>
struct std::hash<setshare::Value> {
  std::size_t operator()(const setshare::Value &value) const {
    return static_cast<std::size_t>(value.hash());
  }
};

#endif  // SETSHARE_HPP
