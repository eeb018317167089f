(** The terms that a family stands for. The three equations keep them. *)

From Coq Require Import Arith Bool Lia List NArith.
From Spancert Require Import Spec Util.Result Util.Lists Util.Union Util.Polynomial Terms.System.
From Spancert Require Import Certificate.Lower Lower.Count Lower.CountProof Lower.Family.
From Spancert Require Import Lower.Varied.
Import ListNotations.

Lemma layer_induction (P : layer -> Prop) :
  P LayerAny -> P LayerHole -> (forall f ls, (forall l, In l ls -> P l) -> P (LayerApply f ls)) ->
  forall l, P l.
Proof.
  intros OfAny OfHole OfApply. fix IH 1. intros [| |f ls]; [exact OfAny | exact OfHole |].
  apply OfApply, Forall_forall. induction ls as [|l ls Rest]; constructor; [apply IH | exact Rest].
Qed.

Lemma family_induction (P : family -> Prop) :
  (forall x, P (Any x)) -> P Inert -> P Hole ->
  (forall f ts, (forall t, In t ts -> P t) -> P (Apply f ts)) ->
  (forall context times base, P context -> P base -> P (Iterate context times base)) ->
  (forall i context times base, P context -> P base -> P (Indexed i context times base)) ->
  (forall x path, P (Part x path)) ->
  (forall x path l times base, P base -> P (Varied x path l times base)) ->
  forall t, P t.
Proof.
  intros OfAny OfInert OfHole OfApply OfIterate OfIndexed OfPart OfVaried. fix IH 1.
  intros [x| | |f ts| | | |]; [apply OfAny | exact OfInert | exact OfHole | ..].
  - apply OfApply, Forall_forall.
    induction ts as [|t ts Rest]; constructor; [apply IH | exact Rest].
  - apply OfIterate; apply IH.
  - apply OfIndexed; apply IH.
  - apply OfPart.
  - apply OfVaried, IH.
Qed.

Lemma layer_eqb_spec k : forall l, layer_eqb k l = true <-> k = l.
Proof.
  induction k as [| |f ks IH] using layer_induction; intros [| |g ls]; cbn [layer_eqb];
    try (split; congruence).
  destruct (N.eqb_spec f g) as [<-|Other]; [rewrite list_eqb_spec by auto|]; split; congruence.
Qed.

Lemma path_eqb_spec (a b : list N) : list_eqb N.eqb a b = true <-> a = b.
Proof. apply list_eqb_spec. intros i j _. apply N.eqb_eq. Qed.

Lemma family_eqb_spec s : forall t, family_eqb s t = true <-> s = t.
Proof.
  induction s as [x| | |f ss IH|c p s IHcontext IHbase|i c p s IHcontext IHbase|x a|x a k p s IH]
    using family_induction;
    intros [y| | |g ts|d q t|j d q t|y b|y b l q t]; cbn [family_eqb]; try (split; congruence).
  - rewrite N.eqb_eq. split; congruence.
  - destruct (N.eqb_spec f g) as [<-|Other]; [rewrite list_eqb_spec by auto|]; split; congruence.
  - rewrite <- !andb_lazy_alt, !andb_true_iff, count_eqb_spec, IHcontext, IHbase.
    intuition congruence.
  - rewrite <- !andb_lazy_alt, !andb_true_iff, N.eqb_eq, count_eqb_spec, IHcontext, IHbase.
    intuition congruence.
  - rewrite andb_true_iff, N.eqb_eq, path_eqb_spec. intuition congruence.
  - rewrite <- andb_lazy_alt, !andb_true_iff, N.eqb_eq, path_eqb_spec, layer_eqb_spec,
      count_eqb_spec, IH.
    intuition congruence.
Qed.

Lemma name_eqb_spec a b : name_eqb a b = true <-> a = b.
Proof. destruct a, b; simpl; rewrite ?N.eqb_eq; split; congruence. Qed.

Lemma has_name_spec a l : reflect (In a l) (has_name a l).
Proof. apply member_spec, name_eqb_spec. Qed.

Lemma in_add_names a new old : In a (add_names new old) <-> In a new \/ In a old.
Proof. apply in_union, name_eqb_spec. Qed.

Lemma in_without_index a i l : In a (without_index i l) <-> In a l /\ a <> OfNumber i.
Proof.
  unfold without_index. rewrite filter_In, negb_true_iff, <- not_true_iff_false, name_eqb_spec.
  reflexivity.
Qed.

Lemma all_known listed known : all (fun a => has_name a known) listed = true -> incl listed known.
Proof.
  rewrite all_spec. intros Each a Known%Each.
  destruct (has_name_spec a known); [assumption | discriminate].
Qed.

(** ** Instances *)

Record environment := { term_of : variable -> term; number_of : N -> nat }.

Definition inert : term := Var 0%N.

Definition with_number (n : N) (value : nat) (ρ : environment) : environment :=
  {| term_of := term_of ρ;
     number_of := fun other => if N.eqb other n then value else number_of ρ other |}.

(** [n] layers around the base, each of which is told how many are below it. *)
Fixpoint stack (wrap : nat -> term -> term) (n : nat) (base : term) : term :=
  match n with O => base | S below => wrap below (stack wrap below base) end.

Definition argument (u : term) (k : N) : term := nth (N.to_nat k) (arguments u) inert.

Definition at_path (path : list N) (u : term) : term := fold_left argument path u.

(** The layer, with what [source] has where it is open. [inner] is given what it has at the hole. *)
Fixpoint mould (l : layer) (inner : term -> term) (source : term) : term :=
  match l with
  | LayerAny => source
  | LayerHole => inner source
  | LayerApply f ls => App f (map_numbered (fun k l => mould l inner (argument source k)) 0 ls)
  end.

(** The instance of a family, with [hole] in its holes. *)
Fixpoint fill (ρ : environment) (t : family) (hole : term) : term :=
  match t with
  | Any x => term_of ρ x
  | Inert => inert
  | Hole => hole
  | Apply f ts => App f (map (fun t => fill ρ t hole) ts)
  | Iterate context times base =>
      Nat.iter (count_value (number_of ρ) times) (fill ρ context) (fill ρ base hole)
  | Indexed i context times base =>
      stack (fun below => fill (with_number i below ρ) context) (count_value (number_of ρ) times)
            (fill ρ base hole)
  | Part x path => at_path path (term_of ρ x)
  | Varied x path l times base =>
      Nat.iter (count_value (number_of ρ) times) (mould l) (fun _ => fill ρ base hole)
               (at_path path (term_of ρ x))
  end.

Definition denote (ρ : environment) (t : family) : term := fill ρ t inert.

Lemma iter_ext {A} (f g : A -> A) n a : (forall b, f b = g b) -> Nat.iter n f a = Nat.iter n g a.
Proof. intros Same. induction n as [|n IH]; simpl; congruence. Qed.

Lemma stack_ext f g n base : (forall k u, f k u = g k u) -> stack f n base = stack g n base.
Proof. intros Same. induction n as [|n IH]; simpl; congruence. Qed.

Lemma iter_add {A} (f : A -> A) m n a : Nat.iter (m + n) f a = Nat.iter m f (Nat.iter n f a).
Proof. apply nat_rect_plus. Qed.

(** ** An instance depends only on the family's names *)

Definition same_at (ρ ρ' : environment) (a : name) : Prop :=
  match a with
  | OfTerm x => term_of ρ x = term_of ρ' x
  | OfNumber n => number_of ρ n = number_of ρ' n
  end.

Definition agree (listed : list name) (ρ ρ' : environment) : Prop :=
  forall a, In a listed -> same_at ρ ρ' a.

Lemma same_at_trans ρ1 ρ2 ρ3 a : same_at ρ1 ρ2 a -> same_at ρ2 ρ3 a -> same_at ρ1 ρ3 a.
Proof. destruct a; simpl; congruence. Qed.

Lemma agree_refl listed ρ : agree listed ρ ρ.
Proof. intros [x|n] _; reflexivity. Qed.

Lemma agree_sym listed ρ ρ' : agree listed ρ ρ' -> agree listed ρ' ρ.
Proof. intros Agree a Same%Agree. destruct a; symmetry; exact Same. Qed.

Lemma agree_trans listed ρ1 ρ2 ρ3 : agree listed ρ1 ρ2 -> agree listed ρ2 ρ3 -> agree listed ρ1 ρ3.
Proof. intros First Second a Listed. eauto using same_at_trans. Qed.

Lemma agree_incl few many ρ ρ' : agree many ρ ρ' -> incl few many -> agree few ρ ρ'.
Proof. intros Agree Included a Listed. auto. Qed.

Lemma agree_app first second ρ ρ' :
  agree (first ++ second) ρ ρ' -> agree first ρ ρ' /\ agree second ρ ρ'.
Proof. intros Agree. split; apply (agree_incl _ _ _ _ Agree); auto with datatypes. Qed.

Lemma agree_flat_map {A} (f : A -> list name) l a ρ ρ' :
  agree (flat_map f l) ρ ρ' -> In a l -> agree (f a) ρ ρ'.
Proof. intros Agree Member b Inside. apply Agree, in_flat_map. eauto. Qed.

Lemma product_frame ρ ρ' m :
  agree (product_names m) ρ ρ' -> product_value (number_of ρ) m = product_value (number_of ρ') m.
Proof.
  induction m as [|a m IH]; [reflexivity|]. intros [First Rest%IH]%(agree_app [_]).
  specialize (First _ (or_introl eq_refl)). destruct a; simpl in *; congruence.
Qed.

Lemma count_frame ρ ρ' p :
  agree (count_names p) ρ ρ' -> count_value (number_of ρ) p = count_value (number_of ρ') p.
Proof.
  induction p as [|[m c] p IH]; [reflexivity|].
  intros [First%product_frame Rest%IH]%agree_app. simpl in *. congruence.
Qed.

Lemma agree_with_index i k listed ρ ρ' : agree (without_index i listed) ρ ρ' ->
  agree listed (with_number i k ρ) (with_number i k ρ').
Proof.
  intros Agree [x|n] Listed; simpl.
  - now apply (Agree (OfTerm x)), in_without_index.
  - destruct (N.eqb_spec n i) as [_|Other]; [reflexivity|].
    apply (Agree (OfNumber n)), in_without_index. split; congruence.
Qed.

Lemma fill_frame t : forall ρ ρ', agree (names t) ρ ρ' ->
  forall hole, fill ρ t hole = fill ρ' t hole.
Proof.
  induction t as [x| | |f ts IH|context times base IHcontext IHbase
                 |i context times base IHcontext IHbase|x path|x path l times base IHbase]
    using family_induction; cbn [names fill]; intros ρ ρ' Agree hole; try reflexivity.
  - exact (Agree _ (or_introl eq_refl)).
  - f_equal. apply map_ext_in. eauto using agree_flat_map.
  - apply agree_app in Agree as [Context [->%count_frame Base]%agree_app].
    rewrite (IHbase _ _ Base). apply iter_ext, IHcontext, Context.
  - apply agree_app in Agree as [Context [->%count_frame Base]%agree_app].
    rewrite (IHbase _ _ Base). apply stack_ext. intros k.
    apply IHcontext, agree_with_index, Context.
  - f_equal. exact (Agree _ (or_introl eq_refl)).
  - apply agree_app in Agree as [Source [->%count_frame Base]%agree_app].
    rewrite (IHbase _ _ Base), (Source _ (or_introl eq_refl)). reflexivity.
Qed.

Lemma denote_frame ρ ρ' t : agree (names t) ρ ρ' -> denote ρ t = denote ρ' t.
Proof. intros Agree. apply fill_frame, Agree. Qed.

(** ** Contexts *)

Definition closed (t : family) : Prop := forall ρ hole, fill ρ t hole = denote ρ t.

Lemma no_holes_closed t : holes t = 0 -> closed t.
Proof.
  induction t as [x| | |f ts IH|context times base _ IH|i context times base _ IH|x path
                 |x path l times base IH] using family_induction;
    intros Count ρ hole; unfold denote; simpl in *; try easy; try now rewrite (IH Count ρ hole).
  f_equal. apply map_ext_in. intros t Member. apply (IH t Member).
  pose proof (sum_of_member holes ts t Member) as Share. unfold sum_of in Share. lia.
Qed.

Lemma fill_plug ρ context filling hole :
  fill ρ (plug context filling) hole = fill ρ context (fill ρ filling hole).
Proof.
  induction context as [x| | |f ts IH|inner times base _ IH|i inner times base _ IH|x path
                       |x path l times base IH] using family_induction;
    simpl; try reflexivity; try now rewrite IH.
  f_equal. rewrite map_map. apply map_ext_in, IH.
Qed.

Lemma peel_ok context t inner : peel context t = Some inner -> t = plug context inner.
Proof.
  unfold peel. destruct (first_filling context t) as [found|]; [|discriminate].
  destruct (family_eqb _ t) eqn:Same; [|discriminate]. apply family_eqb_spec in Same. congruence.
Qed.

Lemma peel_iteration_ok context t times inner :
  peel_iteration context t = Some (times, inner) -> t = Iterate context times inner.
Proof.
  destruct t as [| | | |other more base| | |]; try discriminate. simpl.
  destruct (family_eqb other context) eqn:Same; [|discriminate].
  apply family_eqb_spec in Same. congruence.
Qed.

(** ** The three equations *)

Lemma absorb_ok ρ context hole fuel : forall layers times base,
  let (all_layers, inner) := absorb fuel context layers times base in
  Nat.iter (N.to_nat all_layers) (fill ρ context) (fill ρ inner hole)
  = Nat.iter (N.to_nat layers + count_value (number_of ρ) times) (fill ρ context)
    (fill ρ base hole).
Proof.
  induction fuel as [|fuel IH]; intros layers times base; [symmetry; apply iter_add|]. cbn [absorb].
  destruct (peel_iteration context base) as [[more inner]|] eqn:Run.
  { apply peel_iteration_ok in Run as ->. specialize (IH layers (add times more) inner).
    destruct (absorb _ _ _ _ _). rewrite IH, value_add, Nat.add_assoc. apply iter_add. }
  destruct (peel context base) as [inner|] eqn:Layer; [|symmetry; apply iter_add].
  apply peel_ok in Layer as ->. specialize (IH (N.succ layers) times inner).
  destruct (absorb _ _ _ _ _). rewrite IH, fill_plug, N2Nat.inj_succ. apply nat_rect_succ_r.
Qed.

Lemma fill_layers ρ context inner hole layers :
  fill ρ (N.iter layers (plug context) inner) hole
  = Nat.iter (N.to_nat layers) (fill ρ context) (fill ρ inner hole).
Proof.
  rewrite N2Nat.inj_iter. induction (N.to_nat layers) as [|n IH]; [reflexivity|].
  simpl. rewrite fill_plug, IH. reflexivity.
Qed.

Lemma iterate_ok ρ context times base t hole :
  iterate context times base = Ok t -> fill ρ t hole = fill ρ (Iterate context times base) hole.
Proof.
  unfold iterate. cbn [fill]. rewrite (value_split _ times).
  destruct (split_constant times) as [layers [|first rest]]; cbn [fst snd].
  - intros Done. take Done as [] Small. injection Done as <-. rewrite Nat.add_0_r.
    apply fill_layers.
  - pose proof (absorb_ok ρ context hole (depth base) layers (first :: rest) base) as Absorbed.
    destruct (absorb _ _ _ _ _) as [all_layers inner].
    intros Done. take Done as [] Small. injection Done as <-. rewrite fill_layers. exact Absorbed.
Qed.
