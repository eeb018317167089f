(** Replays a derivation for all instances of a call at once.

    A call acts only once its arguments have returned, and only normal forms return: variables,
    constructors over normal forms, stuck calls, and results of lemmas. So every step is
    innermost. *)

From Coq Require Import Bool List NArith.
From Spancert Require Import Spec Util.Result Util.Lists Util.Table Terms.System Certificate.Lower.
From Spancert Require Import Lower.Count Lower.Family Lower.Patterns Lower.Cost Lower.Statement.
From Spancert Require Import Lower.Returns Lower.Substitution.
Import ListNotations.

(** The system and the measure that a step speaks of, and the lemmas before it, the latest first. *)
Record scope := { scope_system : system; scope_measure : counted; scope_lemmas : list statement }.

(** The lemma being proved. An induction adds its parameter n and its number k of base cases: a use
    must give that parameter one of the values n, ..., n + k − 1. *)
Definition hypothesis : Type := option (statement * option (N * N)).

(** The actions that are left, and the names that have a meaning. *)
Record progress := { pending : list action; taken : list name }.

Definition outcome : Type := ending * estimate.

Definition replayer : Type := family -> progress -> result (outcome * progress).

Definition action_call (a : action) : family :=
  match a with Rewrite call _ | Stuck call | Leave call _ | Use call _ _ _ => call end.

Definition take_new (used : list name) (a : name) : result (list name) :=
  if has_name a used then Fault "the name of an unknown result is not new" [] else Ok (a :: used).

(** The values of the arguments, if all have returned. *)
Fixpoint returned (ends : list ending) : option (list family) :=
  match ends with
  | [] => Some []
  | Returned value :: rest => option_map (cons value) (returned rest)
  | _ => None
  end.

Definition is_unbounded (e : ending) : bool := match e with Unbounded => true | _ => false end.

Definition most_alternatives : N := 1000.

Section Replay.
  Variables (here : scope) (assumption : hypothesis).

  Let sys := scope_system here.

  (** ** Lemmas *)

  Definition find_lemma (back : N) : result (statement * option (N * N)) :=
    require (if N.eqb back 0 then assumption
             else option_map (fun s => (s, None)) (nth_N (scope_lemmas here) (N.pred back)))
            "there is no lemma % back" [back].

  Definition keeps (σ : values) (kept : option (N * N)) : bool :=
    match kept with
    | Some (n, bases) =>
        let (above, rest) := split_constant (number_for σ n) in
        N.ltb above bases && count_eqb rest (parameter n)
    | None => true
    end.

  (** The end and the cost of a call, by the lemma that stands [back] steps back. *)
  Definition use_lemma (call : family) (back : N) (given : instance) (offset : N) (used : list name)
    : result (outcome * list name) :=
    do (general, kept) <- find_lemma back;
    do _ <- ensure (counted_eqb (statement_measure general) (scope_measure here))
                   "the lemma is about another measure" [];
    let known := known_names general in
    do chosen <- read_values sys given known;
    let σ := override known chosen (renaming offset) in
    do _ <- ensure (keeps σ kept) "the hypothesis is not used for the predecessor" [];
    do special <- instantiate_statement σ general;
    do _ <- ensure (family_eqb (statement_call special) call) "the lemma speaks of another call" [];
    do now_used <- fold_each take_new (map (renamed offset) (unknown_names general))
                             (add_names (flat_map (value_names σ) known) used);
    let cost := (if N.eqb back 0 then assuming else paying) (statement_cost special) in
    Ok ((statement_end special, cost), now_used).

  (** A new variable stands for the result of a call that returns. *)
  Definition leave_call (call : family) (x : variable) (used : list name) : result (list name) :=
    do returning <- match call with Apply f _ => returns sys f | _ => Ok false end;
    do _ <- ensure returning "the call may never return: free rules may run for ever" [];
    take_new (add_names (names call) used) (OfTerm x).

  (** ** One action, given how to replay the calls that follow it *)

  Section Action.
    Variable next : replayer.

    (** Goes on with a call that waits for what has cost [so_far]. *)
    Definition continue (so_far : estimate) : replayer := fun call before =>
      do ((finish, own), after) <- next call before;
      let cost := both so_far own in
      do _ <- ensure (N.leb (length_N cost) most_alternatives)
        "a cost has too many alternatives" [];
      Ok ((finish, cost), after).

    Definition replay_arguments (replay : term -> progress -> result (outcome * progress)) :=
      fix each (ts : list term) (before : progress) : result (list ending * estimate * progress) :=
        match ts with
        | [] => Ok ([], nothing, before)
        | t :: rest =>
            do ((finish, cost), between) <- replay t before;
            do (ends, others, after) <- each rest between;
            Ok (finish :: ends, beside (measure_of (scope_measure here)) cost others, after)
        end.

    (** Evaluates a part of a right side. *)
    Definition replay_term (bound : matcher) : term -> progress -> result (outcome * progress) :=
      fix replay t before :=
        match t with
        | Var x => Ok ((Returned (bound_to bound x), nothing), before)
        | App f ts =>
            do (ends, cost, after) <- replay_arguments replay ts before;
            match returned ends with
            | None => Ok ((if any is_unbounded ends then Unbounded else Unfinished, cost), after)
            | Some us =>
                if is_defined sys f then continue cost (Apply f us) after
                else Ok ((Returned (Apply f us), cost), after)
            end
        end.

    Definition replay_action (a : action) : replayer := fun call before =>
      let with_names used := {| pending := pending before; taken := used |} in
      match a with
      | Rewrite _ index =>
          do r <- get_rule sys index;
          do bound <- require (match_family (lhs r) call empty)
                              "rule % does not match every instance of the call" [index];
          do ((finish, cost), after) <- replay_term bound (rhs r) before;
          Ok ((finish, both (paying (if free r then [] else one)) cost), after)
      | Stuck _ => do _ <- check_normal sys call; Ok ((Returned call, nothing), before)
      | Leave _ None => Ok ((Tail call, nothing), before)
      | Leave _ (Some x) =>
          do used <- leave_call call x (taken before);
          Ok ((Returned (Any x), nothing), with_names used)
      | Use _ back given offset =>
          do ((finish, cost), used) <- use_lemma call back given offset (taken before);
          match finish with
          | Tail tail_call => continue cost tail_call (with_names used)
          | _ => Ok ((finish, cost), with_names used)
          end
      end.
  End Action.

  (** Evaluates a call on normal forms by the next action. Each level of nesting uses one up. *)
  Fixpoint replay_call (fuel : nat) (call : family) (before : progress) :
    result (outcome * progress) :=
    match pending before, fuel with
    | [], _ => Ok ((Tail call, nothing), before)
    | _, O => Fault "the derivation is nested too deeply" []
    | a :: rest, S fuel =>
        do _ <- ensure (family_eqb (sort_counts (action_call a)) call)
                       "the derivation is not innermost: the next call is another" [];
        replay_action (replay_call fuel) a call {| pending := rest; taken := taken before |}
    end.

  (** Evaluates a call on normal forms by all the actions. They give no value to a [fixed] name. *)
  Definition replay (fixed : list name) (call : family) (run : derivation) : result outcome :=
    let actions := derivation_actions run in
    do (found, after) <- replay_call (length actions) call {| pending := actions; taken := fixed |};
    match pending after with
    | [] => Ok found
    | _ => Fault "an action is left over: no call is ready for it" []
    end.
End Replay.
