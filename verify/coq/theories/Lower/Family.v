(** Families of terms.

    Families are compared as they are written, after substitution has applied three equations:
    C^(p + 1)(t) = C(C^p(t)), C^p(C(t)) = C(C^p(t)) and C^p(C^q(t)) = C^(p + q)(t). So whatever is
    known of an iteration's outer layers is written out, and rules match as they do on terms. *)

From Coq Require Import Bool List NArith.
From Spancert Require Import Spec Util.Result Util.Lists Util.Union Util.Polynomial.
From Spancert Require Import Terms.System Certificate.Lower Lower.Count.
Import ListNotations.

Fixpoint layer_eqb (k l : layer) : bool :=
  match k, l with
  | LayerAny, LayerAny | LayerHole, LayerHole => true
  | LayerApply f ks, LayerApply g ls => if N.eqb f g then list_eqb layer_eqb ks ls else false
  | _, _ => false
  end.

Fixpoint family_eqb (s t : family) : bool :=
  match s, t with
  | Any x, Any y => N.eqb x y
  | Inert, Inert | Hole, Hole => true
  | Apply f ss, Apply g ts => if N.eqb f g then list_eqb family_eqb ss ts else false
  | Iterate c p s, Iterate d q t =>
      if count_eqb p q then if family_eqb c d then family_eqb s t else false else false
  | Indexed i c p s, Indexed j d q t =>
      if N.eqb i j && count_eqb p q then if family_eqb c d then family_eqb s t else false else false
  | Part x a, Part y b => N.eqb x y && list_eqb N.eqb a b
  | Varied x a k p s, Varied y b l q t =>
      if N.eqb x y && list_eqb N.eqb a b && layer_eqb k l && count_eqb p q
      then family_eqb s t else false
  | _, _ => false
  end.

(** A certificate may list the products of a count in any order. *)
Fixpoint sort_counts (t : family) : family :=
  match t with
  | Apply f ts => Apply f (map sort_counts ts)
  | Iterate context times base => Iterate (sort_counts context) (normalise times) (sort_counts base)
  | Indexed i context times base =>
      Indexed i (sort_counts context) (normalise times) (sort_counts base)
  | Varied x path l times base => Varied x path l (normalise times) (sort_counts base)
  | _ => t
  end.

(** Whether it has no part of a variable, and all layers of each iteration are equal. *)
Fixpoint is_uniform (t : family) : bool :=
  match t with
  | Any _ | Inert | Hole => true
  | Apply _ ts => all is_uniform ts
  | Iterate context _ base => is_uniform context && is_uniform base
  | Indexed _ _ _ _ | Part _ _ | Varied _ _ _ _ _ => false
  end.

(** ** Names *)

Inductive name := OfTerm (x : variable) | OfNumber (n : N).

Definition name_eqb (a b : name) : bool :=
  match a, b with
  | OfTerm x, OfTerm y | OfNumber x, OfNumber y => N.eqb x y
  | _, _ => false
  end.

Definition has_name : name -> list name -> bool := member name_eqb.

Definition add_names : list name -> list name -> list name := union name_eqb.

Definition product_names : product -> list name := map (fun a => OfNumber (parameter_of a)).

Definition count_names : count -> list name := flat_map (fun entry => product_names (fst entry)).

Definition without_index (i : N) : list name -> list name :=
  filter (fun a => negb (name_eqb a (OfNumber i))).

Fixpoint names (t : family) : list name :=
  match t with
  | Any x | Part x _ => [OfTerm x]
  | Inert | Hole => []
  | Apply _ ts => flat_map names ts
  | Iterate context times base => names context ++ count_names times ++ names base
  | Indexed i context times base =>
      without_index i (names context) ++ count_names times ++ names base
  | Varied x _ _ times base => [OfTerm x] ++ count_names times ++ names base
  end.

(** ** Contexts *)

(** The holes in the context of an iteration are its own. *)
Fixpoint holes (context : family) : nat :=
  match context with
  | Hole => 1
  | Apply _ ts => list_sum (map holes ts)
  | Iterate _ _ base | Indexed _ _ _ base | Varied _ _ _ _ base => holes base
  | _ => 0
  end.

Definition is_closed (t : family) : bool := Nat.eqb (holes t) 0.

Fixpoint plug (context filling : family) : family :=
  match context with
  | Hole => filling
  | Apply f ts => Apply f (map (fun t => plug t filling) ts)
  | Iterate inner times base => Iterate inner times (plug base filling)
  | Indexed i inner times base => Indexed i inner times (plug base filling)
  | Varied x path l times base => Varied x path l times (plug base filling)
  | _ => context
  end.

(** What stands in the family where the context has its first hole. *)
Fixpoint first_filling (context t : family) : option family :=
  match context, t with
  | Hole, _ => Some t
  | Apply _ contexts, Apply _ ts =>
      (fix first contexts ts :=
         match contexts, ts with
         | context :: contexts, t :: ts =>
             match first_filling context t with None => first contexts ts | found => found end
         | _, _ => None
         end) contexts ts
  | _, _ => None
  end.

(** The family without its outer layer, if that is the context. *)
Definition peel (context t : family) : option family :=
  match first_filling context t with
  | Some inner => if family_eqb (plug context inner) t then Some inner else None
  | None => None
  end.

(** The count and the base, if the family is an iteration of the context. *)
Definition peel_iteration (context t : family) : option (count * family) :=
  match t with
  | Iterate other times base => if family_eqb other context then Some (times, base) else None
  | _ => None
  end.

Fixpoint layer_holes (l : layer) : nat :=
  match l with
  | LayerAny => 0
  | LayerHole => 1
  | LayerApply _ ls => list_sum (map layer_holes ls)
  end.

Section WellFormed.
  Variable sys : system.

  Fixpoint check_layer (l : layer) : result unit :=
    match l with
    | LayerApply f ls => do _ <- takes sys f (length_N ls); check_each check_layer ls
    | _ => Ok tt
    end.

  Fixpoint check_parts (t : family) : result unit :=
    match t with
    | Apply f ts => do _ <- takes sys f (length_N ts); check_each check_parts ts
    | Varied _ _ l _ base =>
        do _ <- ensure (Nat.eqb (layer_holes l) 1 && negb (layer_eqb l LayerHole))
                       "an iteration has no layer with one hole" [];
        do _ <- ensure (is_closed base) "a family has a hole outside a context" [];
        do _ <- check_layer l;
        check_parts base
    | Iterate context _ base | Indexed _ context _ base =>
        do _ <- ensure (negb (family_eqb context Hole || is_closed context))
                       "an iteration has no proper context" [];
        do _ <- ensure (is_closed base) "a family has a hole outside a context" [];
        do _ <- check_parts context;
        check_parts base
    | _ => Ok tt
    end.

  Definition check_family (t : family) : result unit :=
    do _ <- ensure (is_closed t) "a family has a hole outside a context" []; check_parts t.
End WellFormed.

(** ** The three equations *)

Fixpoint depth (t : family) : nat :=
  match t with
  | Apply _ ts => S (list_max (map depth ts))
  | Iterate _ _ base | Indexed _ _ _ base | Varied _ _ _ _ base => S (depth base)
  | _ => 0
  end.

(** C^layers(C^times(base)), with every layer at the top of [base] moved into one of the two. *)
Fixpoint absorb (fuel : nat) (context : family) (layers : N) (times : count) (base : family)
  : N * family :=
  let finished := (layers, Iterate context times base) in
  match fuel with
  | O => finished
  | S fuel =>
      match peel_iteration context base, peel context base with
      | Some (more, inner), _ => absorb fuel context layers (add times more) inner
      | None, Some inner => absorb fuel context (N.succ layers) times inner
      | None, None => finished
      end
  end.

Definition most_layers : N := 10000.
Definition most_symbols : N := 1000000.

Fixpoint symbols_in (t : family) : N :=
  match t with
  | Hole => 0
  | Apply _ ts => fold_right (fun t sum => symbols_in t + sum) 1 ts
  | Iterate context _ base | Indexed _ context _ base => symbols_in context + symbols_in base
  | Varied _ _ _ _ base => 1 + symbols_in base
  | _ => 1
  end%N.

(** Whether that many layers around the base are few enough to write out. *)
Definition is_small (context : family) (layers : N) (base : family) : bool :=
  if N.eqb layers 0 then true
  else if N.leb layers most_layers then
    let own := symbols_in context in
    let copies := N.of_nat (holes context) in
    let grow size := N.min (own + copies * size) (N.succ most_symbols) in
    N.leb (N.iter layers grow (symbols_in base)) most_symbols
  else false.

Definition iterate (context : family) (times : count) (base : family) : result family :=
  let '(layers, inner) :=
    match split_constant times with
    | (layers, []) => (layers, base)
    | (layers, rest) => absorb (depth base) context layers rest base
    end in
  do _ <- ensure (is_small context layers inner) "a family is too deep or too large" [];
  Ok (N.iter layers (plug context) inner).
