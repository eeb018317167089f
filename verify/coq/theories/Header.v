(** Checks that a certificate is about the problem: both have the same set of rules. *)

From Coq Require Import Bool List NArith.
From Spancert Require Import Spec Certificate.Certificate Util.Result Util.Lists Util.Table.
From Spancert Require Import Terms.Term Terms.System.
Import ListNotations.

(** Equal rules have equal keys, and most others do not. *)
Definition rule_key (r : rule) : N :=
  fold_left (fun key f => N.land (31 * key + f + 1) 1048575) (symbols (lhs r)) 0%N.

Definition rules_included (some others : list rule) : bool :=
  let by_key := group (map (fun r => (rule_key r, r)) others) in
  all (fun r => any (rule_eqb r) (lookup_all (rule_key r) by_key)) some.

Definition is_over (declared : table N) (t : term) : bool :=
  let takes f count := match lookup f declared with Some k => N.eqb k count | None => false end in
  all (fun u => match u with Var _ => true | App f ts => takes f (length_N ts) end) (subterms t).

Definition check_header (P : problem) (c : certificate) : result system :=
  let declared := of_bindings (signature P) in
  let given := problem_rules P in
  do _ <- ensure (all (fun r => is_over declared (lhs r) && is_over declared (rhs r)) given)
                 "a rule of the problem does not fit its signature" [];
  do sys <- make_system (certificate_arities c) (certificate_rules c);
  do _ <- ensure (mem_list (certificate_version c) [1; 2; 3]%N)
                 "format version % is unknown to this checker" [certificate_version c];
  do _ <- ensure (rules_included given (rules sys) && rules_included (rules sys) given)
                 "the certificate is for another problem" [];
  Ok sys.
