(** Selecting a part, writing layers out and counting them all keep a family's instances. *)

From Coq Require Import Arith Bool Lia List NArith.
From Spancert Require Import Spec Util.Result Util.Lists Util.Polynomial Certificate.Lower.
From Spancert Require Import Lower.Count Lower.CountProof Lower.Family Lower.FamilyProof.
From Spancert Require Import Lower.Varied.
Import ListNotations.

(** ** Numbered lists *)

Lemma map_numbered_spec {A B} (f : N -> A -> B) l : forall first,
  map_numbered f first l = map (fun entry => f (fst entry) (snd entry)) (numbered_from first l).
Proof. induction l as [|a l IH]; intros first; simpl; congruence. Qed.

Lemma numbered_member {A} (l : list A) first k a : In (k, a) (numbered_from first l) -> In a l.
Proof. intros [_ Found]%in_numbered_from. exact (nth_error_In _ _ Found). Qed.

Lemma map_numbered_related {A B} (P : A -> B -> Prop) (f : N -> A -> B) l :
  (forall k a, In a l -> P a (f k a)) -> forall first, Forall2 P l (map_numbered f first l).
Proof. induction l as [|a l IH]; simpl; auto. Qed.

(** If each function keeps its argument, together they keep the list. *)
Lemma map_numbered_keeps {A} (F : A -> term -> term) f l us :
  Forall2 (fun a u => F a u = u) l us ->
  map_numbered (fun k a => F a (argument (App f us) k)) 0 l = us.
Proof.
  intros Kept. unfold argument. cbn [arguments].
  enough (Suffix : forall before,
            map_numbered (fun k a => F a (nth (N.to_nat k) (before ++ us) inert))
                         (N.of_nat (length before)) l = us) by exact (Suffix []).
  induction Kept as [|a u l us First _ IH]; intros before; [reflexivity|].
  cbn [map_numbered]. rewrite Nat2N.id, nth_middle, First. f_equal.
  specialize (IH (before ++ [u])).
  rewrite <- app_assoc, app_length, Nat.add_1_r, Nat2N.inj_succ in IH. exact IH.
Qed.

(** ** Parts *)

Lemma fill_part ρ x path hole : fill ρ (part x path) hole = at_path path (term_of ρ x).
Proof. destruct path; reflexivity. Qed.

Lemma as_part_ok ρ t x path hole :
  as_part t = Some (x, path) -> fill ρ t hole = at_path path (term_of ρ x).
Proof. destruct t; try discriminate; intros [= <- <-]; reflexivity. Qed.

Lemma at_path_app outer inner u : at_path (outer ++ inner) u = at_path inner (at_path outer u).
Proof. apply fold_left_app. Qed.

Lemma select_ok ρ hole path : forall t u,
  select t path = Ok u -> fill ρ u hole = at_path path (fill ρ t hole).
Proof.
  induction path as [|k rest IH]; intros t u; cbn [select];
    (destruct (as_part t) as [[x outer]|] eqn:Source;
       [intros [= <-]; now rewrite fill_part, at_path_app, (as_part_ok _ _ _ _ _ Source)|]).
  - intros [= <-]. reflexivity.
  - intros Done. take Done as inner Found. destruct t as [| | |f ts| | | |]; try discriminate.
    rewrite (IH _ _ Done). apply (f_equal (at_path rest)). symmetry. apply nth_error_nth.
    rewrite nth_N_spec in Found. exact (map_nth_error (fun t => fill ρ t hole) _ _ Found).
Qed.

(** ** Writing layers out *)

Section WritingOut.
  Variables (ρ : environment) (hole : term) (x : variable).

  (** At each path, the family is what [F] makes of that part of [x]. *)
  Definition reads (family_at : list N -> family) (F : term -> term) : Prop :=
    forall path, fill ρ (family_at path) hole = F (at_path path (term_of ρ x)).

  Lemma one_layer_ok inner F l : reads inner F -> reads (one_layer x l inner) (mould l F).
  Proof.
    intros Inner. induction l as [| |f ls IH] using layer_induction; intros path;
      [apply fill_part | apply Inner |].
    cbn [one_layer fill mould]. f_equal. rewrite !map_numbered_spec, map_map. apply map_ext_in.
    intros [k l] Member%numbered_member. cbn [fst snd]. now rewrite (IH l Member), at_path_app.
  Qed.

  Lemma write_out_ok path l times base t : write_out x path l times base = Ok t ->
    fill ρ t hole = fill ρ (Varied x path l times base) hole.
  Proof.
    unfold write_out. cbn [fill]. rewrite (value_split _ times), iter_add.
    destruct (split_constant times) as [layers rest]. cbn [fst snd].
    intros Done. take Done as [] Short. injection Done as <-. rewrite N2Nat.inj_iter.
    clear Short. revert path. induction (N.to_nat layers) as [|n IH].
    - intros path. destruct rest; reflexivity.
    - exact (one_layer_ok _ _ l IH).
  Qed.
End WritingOut.

(** ** Counting layers

    A term is made of the right layers if moulding it changes nothing. *)

Lemma fillings_ok ρ hole F l : forall t inners, fillings l t = Some inners ->
  Forall (fun inner => F (fill ρ inner hole) = fill ρ inner hole) inners ->
  mould l F (fill ρ t hole) = fill ρ t hole.
Proof.
  induction l as [| |f ls IH] using layer_induction; intros t inners Found Kept; [reflexivity | |].
  { injection Found as <-. exact (Forall_inv Kept). }
  destruct t as [| | |g ts| | | |]; try discriminate. cbn [fillings] in Found.
  destruct (N.eqb_spec f g) as [<-|_]; [|discriminate].
  cbn [mould fill]. f_equal. apply (map_numbered_keeps (fun l => mould l F)).
  revert ts inners Found Kept.
  induction ls as [|l ls Rest]; intros [|t ts] inners Found Kept; try discriminate; [constructor|].
  destruct (fillings l t) as [first|] eqn:First; [|discriminate].
  destruct (_ ls ts) as [others|] eqn:Others in Found; [|discriminate].
  injection Found as <-. apply Forall_app in Kept as [KeptFirst KeptOthers]. constructor.
  - exact (IH l (or_introl eq_refl) _ _ First KeptFirst).
  - exact (Rest (fun l Member => IH l (or_intror Member)) _ _ Others KeptOthers).
Qed.

Lemma peel_layer_ok ρ hole F l t inner : peel_layer l t = Some inner ->
  F (fill ρ inner hole) = fill ρ inner hole -> mould l F (fill ρ t hole) = fill ρ t hole.
Proof.
  unfold peel_layer. destruct (fillings l t) as [[|found [|]]|] eqn:Found; try discriminate.
  intros [= <-] Kept. apply (fillings_ok _ _ _ _ _ _ Found). auto.
Qed.

Lemma mould_again F G l : (forall source, F (G source) = G source) ->
  forall source, mould l F (mould l G source) = mould l G source.
Proof.
  intros Kept. induction l as [| |f ls IH] using layer_induction; intros source;
    [reflexivity | apply Kept |].
  cbn [mould]. f_equal. apply (map_numbered_keeps (fun l => mould l F)), map_numbered_related. auto.
Qed.

Lemma outer_layers_ok ρ hole F l t times inner : outer_layers l t = Some (times, inner) ->
  F (fill ρ inner hole) = fill ρ inner hole ->
  Nat.iter (count_value (number_of ρ) times) (mould l) F (fill ρ t hole) = fill ρ t hole.
Proof.
  intros Found Kept.
  destruct t as [| | | |context more base|i context more base| |x path other more base];
    cbn [outer_layers] in Found.
  1-4, 7: destruct (peel_layer l _) as [found|] eqn:Peeled; [|discriminate];
    injection Found as <- <-; exact (peel_layer_ok _ _ _ _ _ _ Peeled Kept).
  1-2: destruct (peel_layer l context) as [[]|] eqn:Peeled; try discriminate;
    injection Found as <- <-; cbn [fill];
    induction (count_value _ more) as [|n Shorter]; [exact Kept|];
    exact (peel_layer_ok _ _ _ _ _ _ Peeled Shorter).
  destruct (layer_eqb other l) eqn:Same; [|discriminate]. apply layer_eqb_spec in Same as ->.
  injection Found as <- <-. cbn [fill]. generalize (at_path path (term_of ρ x)).
  induction (count_value _ more) as [|n Shorter]; [intros source; exact Kept|].
  exact (mould_again _ _ l Shorter).
Qed.

Lemma count_layers_ok ρ hole l base fuel : forall t times,
  count_layers fuel l base t = Some times ->
  Nat.iter (count_value (number_of ρ) times) (mould l) (fun _ => fill ρ base hole) (fill ρ t hole)
  = fill ρ t hole.
Proof.
  induction fuel as [|fuel IH]; intros t times; cbn [count_layers];
    (destruct (family_eqb t base) eqn:Same;
       [apply family_eqb_spec in Same as ->; intros [= <-]; reflexivity|]); [discriminate|].
  destruct (outer_layers l t) as [[outer inner]|] eqn:Outer; [|discriminate].
  destruct (count_layers fuel l base inner) as [below|] eqn:Below; [|discriminate].
  intros [= <-]. rewrite value_add, iter_add.
  exact (outer_layers_ok _ _ _ _ _ _ _ Outer (IH _ _ Below)).
Qed.

Lemma read_layers_ok ρ hole source l times base t : read_layers source l times base = Ok t ->
  fill ρ t hole
  = Nat.iter (count_value (number_of ρ) times) (mould l) (fun _ => fill ρ base hole)
             (fill ρ source hole).
Proof.
  unfold read_layers. destruct (as_part source) as [[x path]|] eqn:Source; intros Done.
  - rewrite (as_part_ok _ _ _ _ _ Source). exact (write_out_ok _ _ _ _ _ _ _ _ Done).
  - take Done as found Counted. take Done as [] Same. injection Done as <-.
    apply count_eqb_spec in Same as ->. symmetry. exact (count_layers_ok _ _ _ _ _ _ _ Counted).
Qed.
