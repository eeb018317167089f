(** Substitution in families that read from the value of a variable.

    [Varied x path l p base] is p layers around the base, with each [LayerAny] taken from the same
    place in that part of [x]. So its outer layer has parts of [x], and the rest reads from the part
    at the hole. And if the part is itself p such layers around the base, the family is that
    part. *)

From Coq Require Import Bool List NArith.
From Spancert Require Import Spec Util.Result Util.Lists Util.Polynomial.
From Spancert Require Import Certificate.Lower Lower.Count Lower.Family.
Import ListNotations.

(** ** Parts *)

Definition part (x : variable) (path : list N) : family :=
  match path with [] => Any x | _ => Part x path end.

Definition as_part (t : family) : option (variable * list N) :=
  match t with Any x => Some (x, []) | Part x path => Some (x, path) | _ => None end.

Fixpoint select (t : family) (path : list N) {struct path} : result family :=
  match as_part t, path with
  | Some (x, outer), _ => Ok (part x (outer ++ path))
  | None, [] => Ok t
  | None, k :: rest =>
      do u <- require (match t with Apply _ ts => nth_N ts k | _ => None end)
                      "a value does not show one of its parts" [];
      select u rest
  end.

(** ** Writing layers out *)

Definition map_numbered {A B} (f : N -> A -> B) : N -> list A -> list B :=
  fix each first l :=
    match l with [] => [] | a :: rest => f first a :: each (N.succ first) rest end.

(** The layer that reads from [x] at [path]. [inner] is given the path to the hole. *)
Fixpoint one_layer (x : variable) (l : layer) (inner : list N -> family) (path : list N) : family :=
  match l with
  | LayerAny => part x path
  | LayerHole => inner path
  | LayerApply f ls => Apply f (map_numbered (fun k l => one_layer x l inner (path ++ [k])) 0 ls)
  end.

Fixpoint layer_size (l : layer) : N :=
  match l with LayerApply _ ls => fold_right (fun l sum => layer_size l + sum) 1 ls | _ => 1 end%N.

(** Each part that is written out has a path of its own. *)
Definition has_short_paths (path : list N) (l : layer) (layers : N) : bool :=
  let written := (layers * layer_size l)%N in
  N.leb (written * (written + length_N path)) (100 * most_symbols).

Definition write_out (x : variable) (path : list N) (l : layer) (times : count) (base : family)
  : result family :=
  let (layers, rest) := split_constant times in
  do _ <- ensure (has_short_paths path l layers) "a family is too deep or too large" [];
  let innermost path := match rest with [] => base | _ => Varied x path l rest base end in
  Ok (N.iter layers (one_layer x l) innermost path).

(** ** Counting layers *)

(** What the family has in the layer's holes, if it has all the layer's symbols. *)
Fixpoint fillings (l : layer) (t : family) : option (list family) :=
  match l, t with
  | LayerAny, _ => Some []
  | LayerHole, _ => Some [t]
  | LayerApply f ls, Apply g ts =>
      if N.eqb f g then
        (fix each ls ts :=
           match ls, ts with
           | [], [] => Some []
           | l :: ls, t :: ts =>
               match fillings l t, each ls ts with
               | Some first, Some others => Some (first ++ others)
               | _, _ => None
               end
           | _, _ => None
           end) ls ts
      else None
  | _, _ => None
  end.

Definition peel_layer (l : layer) (t : family) : option family :=
  match fillings l t with Some [inner] => Some inner | _ => None end.

(** A number of layers with which the family starts, and what is below them. *)
Definition outer_layers (l : layer) (t : family) : option (count * family) :=
  match t with
  | Iterate context times base | Indexed _ context times base =>
      match peel_layer l context with Some Hole => Some (times, base) | _ => None end
  | Varied _ _ other times base => if layer_eqb other l then Some (times, base) else None
  | _ => option_map (pair one) (peel_layer l t)
  end.

(** How many layers around the base every instance of the family is, if that shows. *)
Fixpoint count_layers (fuel : nat) (l : layer) (base t : family) : option count :=
  if family_eqb t base then Some []
  else match fuel, outer_layers l t with
       | S fuel, Some (times, inner) => option_map (add times) (count_layers fuel l base inner)
       | _, _ => None
       end.

(** That many layers around the base, which read from [source]. *)
Definition read_layers (source : family) (l : layer) (times : count) (base : family)
  : result family :=
  match as_part source with
  | Some (x, path) => write_out x path l times base
  | None =>
      do found <- require (count_layers (depth source) l base source)
                          "a value is not made of the layers that read from it" [];
      do _ <- ensure (count_eqb found times) "a value has another number of layers" [];
      Ok source
  end.
