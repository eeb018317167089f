(** Left sides against families: whether a rule matches every instance, or none. *)

From Coq Require Import List NArith.
From Spancert Require Import Spec Util.Result Util.Lists Util.Table Terms.System.
From Spancert Require Import Certificate.Lower Lower.Family.
Import ListNotations.

Definition matcher := table family.

Definition bound_to (bound : matcher) (x : variable) : family :=
  match lookup x bound with Some t => t | None => Inert end.

(** How the pattern matches every instance of the family, if it does. *)
Fixpoint match_family (pattern : term) (t : family) (bound : matcher) : option matcher :=
  match pattern, t with
  | Var x, _ =>
      match lookup x bound with
      | Some earlier => if family_eqb earlier t then Some bound else None
      | None => Some (insert x t bound)
      end
  | App f patterns, Apply g ts =>
      if N.eqb f g then
        (fix each patterns ts bound :=
           match patterns, ts with
           | [], [] => Some bound
           | pattern :: patterns, t :: ts =>
               match match_family pattern t bound with
               | Some more => each patterns ts more
               | None => None
               end
           | _, _ => None
           end) patterns ts bound
      else None
  | _, _ => None
  end.

(** Whether no instances of the two are equal. It says nothing of an iteration. *)
Fixpoint differ (s t : family) : bool :=
  match s, t with
  | Apply f ss, Apply g ts =>
      if N.eqb f g then
        (fix some ss ts :=
           match ss, ts with
           | s :: ss, t :: ts => if differ s t then true else some ss ts
           | _, _ => false
           end) ss ts
      else true
  | Apply _ _, Inert | Inert, Apply _ _ => true
  | _, _ => false
  end.

(** [None] if the pattern matches no instance of the family, and otherwise what each of its
    variables met last. A hole stands for anything, and the count of an iteration is ignored. *)
Fixpoint may_match (pattern : term) (t : family) (met : matcher) {struct t} : option matcher :=
  match pattern, t with
  | Var x, _ =>
      match lookup x met with
      | Some earlier => if differ earlier t then None else Some (insert x t met)
      | None => Some (insert x t met)
      end
  | App f patterns, Apply g ts =>
      if N.eqb f g then
        (fix each patterns ts met {struct ts} :=
           match patterns, ts with
           | pattern :: patterns, t :: ts =>
               match may_match pattern t met with
               | Some more => each patterns ts more
               | None => None
               end
           | _, _ => Some met
           end) patterns ts met
      else None
  | App _ _, (Iterate context _ base | Indexed _ context _ base) =>
      if may_match pattern base empty then Some met
      else if may_match pattern context empty then Some met
      else None
  | App _ _, Inert => None
  | App _ _, (Any _ | Hole | Part _ _ | Varied _ _ _ _ _) => Some met
  end.

Section Normal.
  Variable sys : system.

  Definition check_clash (call : family) (entry : N * rule) : result unit :=
    if may_match (lhs (snd entry)) call empty
    then Fault "the derivation is not innermost: rule % may rewrite a value" [fst entry]
    else Ok tt.

  Fixpoint has_no_call (l : layer) : bool :=
    match l with
    | LayerApply f ls => negb (is_defined sys f) && all has_no_call ls
    | _ => true
    end.

  (** The holes of [t] hold shorter runs of [iteration], which [may_match] cannot tell from it. *)
  Fixpoint check_normal_around (iteration t : family) : result unit :=
    match t with
    | Apply f ts =>
        do _ <- match rules_of sys f with
                | [] => Ok tt
                | candidates => check_each (check_clash (plug t iteration)) candidates
                end;
        check_each (check_normal_around iteration) ts
    | Iterate context _ base | Indexed _ context _ base =>
        do _ <- check_normal_around t context; check_normal_around Hole base
    | Varied _ _ l _ base =>
        do _ <- ensure (has_no_call l) "the derivation is not innermost: a layer has a call" [];
        check_normal_around Hole base
    | Any _ | Part _ _ | Inert | Hole => Ok tt
    end.

  (** Rejects a family unless every instance of it is a normal form. *)
  Definition check_normal : family -> result unit := check_normal_around Hole.
End Normal.
