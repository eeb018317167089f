(** A match holds for every instance of a family, and a clash for every term of its outline. *)

From Coq Require Import Bool List NArith.
From Spancert Require Import Spec Util.Result Util.Lists Util.Table.
From Spancert Require Import Terms.Term Terms.Evaluation Terms.System Terms.SystemProof.
From Spancert Require Import Certificate.Lower Lower.CountProof Lower.Family.
From Spancert Require Import Lower.FamilyProof Lower.VariedProof Lower.Patterns.
Import ListNotations.

(** ** Matching *)

Definition extends (ρ : environment) (bound : matcher) (σ : substitution) : Prop :=
  forall x t, lookup x bound = Some t -> σ x = denote ρ t.

Lemma match_family_extends ρ σ pattern : forall t before after,
  match_family pattern t before = Some after -> extends ρ after σ ->
  extends ρ before σ /\ denote ρ t = subst σ pattern.
Proof.
  induction pattern as [x|f patterns IH] using term_induction; intros t before after; simpl.
  - destruct (lookup x before) as [earlier|] eqn:Found.
    + destruct (family_eqb earlier t) eqn:Same; [|discriminate].
      apply family_eqb_spec in Same as ->.
      intros [= <-] Extends. split; [exact Extends | symmetry; auto].
    + intros [= <-] Extends. split.
      * intros y u Earlier. apply Extends. rewrite lookup_insert.
        destruct (N.eqb_spec y x); congruence.
      * symmetry. apply Extends. rewrite lookup_insert, N.eqb_refl. reflexivity.
  - destruct t as [| | |g ts| | | |]; try discriminate.
    destruct (N.eqb_spec f g) as [<-|_]; [|discriminate].
    intros Matched Extends.
    enough (extends ρ before σ /\ map (denote ρ) ts = map (subst σ) patterns) as [Kept Same].
    { split; [exact Kept | exact (f_equal (App f) Same)]. }
    revert ts before Matched.
    induction patterns as [|pattern patterns Rest]; intros [|t ts] before Matched; try discriminate.
    + injection Matched as <-. auto.
    + destruct (match_family pattern t before) as [between|] eqn:First; [|discriminate].
      apply Rest in Matched as [Between Others]; [|eauto with datatypes].
      destruct (IH _ (or_introl eq_refl) _ _ _ First Between) as [Kept Equal].
      split; [exact Kept | simpl; congruence].
Qed.

Definition substitution_of (ρ : environment) (bound : matcher) : substitution :=
  fun x => denote ρ (bound_to bound x).

Lemma match_family_ok ρ pattern t bound :
  match_family pattern t empty = Some bound -> denote ρ t = subst (substitution_of ρ bound) pattern.
Proof.
  intros Matched. apply (match_family_extends _ _ _ _ _ _ Matched).
  intros x u Found. unfold substitution_of, bound_to. rewrite Found. reflexivity.
Qed.

(** ** Outlines *)

(** All that a clash looks at. Each variable and each hole is any term, and each iteration has any
    count. So a shorter run of an iteration has the iteration's outline. *)
Inductive outlines : family -> term -> Prop :=
| outlines_any x u : outlines (Any x) u
| outlines_inert : outlines Inert inert
| outlines_hole u : outlines Hole u
| outlines_apply f ts us : Forall2 outlines ts us -> outlines (Apply f ts) (App f us)
| outlines_iterate context times base u :
    outlines base u \/ outlines context u -> outlines (Iterate context times base) u
| outlines_indexed i context times base u :
    outlines base u \/ outlines context u -> outlines (Indexed i context times base) u
| outlines_part x path u : outlines (Part x path) u
| outlines_varied x path l times base u : outlines (Varied x path l times base) u.

Lemma outlines_inversion t u : outlines t u ->
  match t with
  | Inert => u = inert
  | Apply f ts => exists us, u = App f us /\ Forall2 outlines ts us
  | Iterate context _ base | Indexed _ context _ base => outlines base u \/ outlines context u
  | _ => True
  end.
Proof. destruct 1; eauto. Qed.

Lemma Forall2_map {A B C} (P : B -> C -> Prop) (f : A -> B) (g : A -> C) l :
  (forall a, In a l -> P (f a) (g a)) -> Forall2 P (map f l) (map g l).
Proof. induction l as [|a l IH]; simpl; auto. Qed.

Lemma plug_hole t : plug t Hole = t.
Proof.
  induction t as [x| | |f ts IH| | | |] using family_induction; simpl; try congruence.
  f_equal. rewrite <- (map_id ts) at 2. apply map_ext_in, IH.
Qed.

Lemma outlines_plug ρ t : forall filling hole,
  outlines filling hole -> outlines (plug t filling) (fill ρ t hole).
Proof.
  revert ρ.
  induction t as [x| | |f ts IH|context times base IHcontext IHbase
                 |i context times base IHcontext IHbase| |] using family_induction;
    simpl; intros ρ filling hole Filling; try exact Filling; constructor.
  1: apply Forall2_map; auto.
  all: destruct (count_value _ times); [left; apply IHbase, Filling | right];
    rewrite <- (plug_hole context) at 1; apply IHcontext; constructor.
Qed.

Lemma outlines_fill ρ t hole : outlines t (fill ρ t hole).
Proof. rewrite <- (plug_hole t) at 1. apply outlines_plug. constructor. Qed.

Lemma differ_ok s : forall t u, outlines s u -> outlines t u -> differ s t = false.
Proof.
  induction s as [x| | |f ss IH| | | |] using family_induction;
    intros [y| | |g ts| | | |] u Left%outlines_inversion Right%outlines_inversion; try reflexivity.
  - destruct Right as (us & -> & _). discriminate.
  - destruct Left as (us & -> & _). discriminate.
  - destruct Left as (us & -> & Left), Right as (vs & [= <- <-] & Right). simpl. rewrite N.eqb_refl.
    revert ts Right. induction Left as [|s u ss us First _ Rest]; intros ts Right; [reflexivity|].
    inversion Right as [|t ? others ? Same Others]; subst.
    rewrite (IH s (or_introl eq_refl) t u First Same). apply Rest; eauto with datatypes.
Qed.

Definition outlines_all (met : matcher) (σ : substitution) : Prop :=
  forall x t, lookup x met = Some t -> outlines t (σ x).

Lemma outlines_none σ : outlines_all empty σ.
Proof. intros x t. rewrite lookup_empty. discriminate. Qed.

Lemma may_match_variable σ x t met : outlines t (σ x) -> outlines_all met σ ->
  exists more, may_match (Var x) t met = Some more /\ outlines_all more σ.
Proof.
  intros Outline Met. exists (insert x t met). split.
  - transitivity (match lookup x met with
                  | Some earlier => if differ earlier t then None else Some (insert x t met)
                  | None => Some (insert x t met)
                  end); [destruct t; reflexivity|].
    destruct (lookup x met) as [earlier|] eqn:Found; [|reflexivity].
    rewrite (differ_ok earlier t (σ x)); auto.
  - intros y u. rewrite lookup_insert.
    destruct (N.eqb_spec y x) as [->|_]; [congruence | apply Met].
Qed.

Lemma may_match_complete σ t : forall pattern met,
  outlines t (subst σ pattern) -> outlines_all met σ ->
  exists more, may_match pattern t met = Some more /\ outlines_all more σ.
Proof.
  induction t as [y| | |g ts IH|context times base IHcontext IHbase
                 |i context times base IHcontext IHbase|y path|y path l times base _]
    using family_induction;
    intros [x|f patterns] met; try apply may_match_variable;
    intros Outline%outlines_inversion Met; cbn [may_match]; eauto.
  - discriminate.
  - destruct Outline as (us & [= <- <-] & Each). rewrite N.eqb_refl. revert patterns met Each Met.
    induction ts as [|t ts Rest]; intros [|pattern patterns] met Each Met; eauto.
    inversion Each as [|? ? ? ? First Others]; subst.
    destruct (IH t (or_introl eq_refl) pattern met First Met) as (between & -> & Between).
    apply Rest; auto with datatypes.
  - exists met. split; [|exact Met]. destruct Outline as [Base|Context].
    + destruct (IHbase _ _ Base (outlines_none σ)) as (more & -> & _). reflexivity.
    + destruct (IHcontext _ _ Context (outlines_none σ)) as (more & -> & _).
      destruct (may_match _ base _); reflexivity.
  - exists met. split; [|exact Met]. destruct Outline as [Base|Context].
    + destruct (IHbase _ _ Base (outlines_none σ)) as (more & -> & _). reflexivity.
    + destruct (IHcontext _ _ Context (outlines_none σ)) as (more & -> & _).
      destruct (may_match _ base _); reflexivity.
Qed.

(** ** Normal forms *)

Definition normal_environment (R : list rule) (ρ : environment) : Prop :=
  forall x, normal R (term_of ρ x).

Section Normal.
  Context {sys : system} (WellFormed : well_formed sys).

  Let R := rules sys.

  Lemma inert_normal : normal R inert.
  Proof. apply normal_var, WellFormed. Qed.

  Lemma clash_no_redex call f us : outlines call (App f us) ->
    check_each (check_clash call) (rules_of sys f) = Ok tt -> ~ redex R (App f us).
  Proof.
    intros Outline Checked (r & σ & Member & Matches).
    destruct (matching_rule WellFormed r σ f us Member Matches) as [index Listed].
    apply (check_each_ok _ _ _ Checked) in Listed. rewrite Matches in Outline.
    destruct (may_match_complete σ _ _ _ Outline (outlines_none σ)) as (more & Possible & _).
    unfold check_clash in Listed. simpl in Listed. rewrite Possible in Listed. discriminate.
  Qed.

  Lemma argument_normal u k : normal R u -> normal R (argument u k).
  Proof.
    intros Normal%normal_arguments. unfold argument.
    destruct (nth_in_or_default (N.to_nat k) (arguments u) inert) as [Member| ->];
      [exact (proj1 (Forall_forall _ _) Normal _ Member) | exact inert_normal].
  Qed.

  Lemma at_path_normal path : forall u, normal R u -> normal R (at_path path u).
  Proof. induction path as [|k rest IH]; simpl; auto using argument_normal. Qed.

  Lemma mould_normal inner l : (forall u, normal R u -> normal R (inner u)) ->
    has_no_call sys l = true -> forall u, normal R u -> normal R (mould l inner u).
  Proof.
    intros Inner. induction l as [| |f ls IH] using layer_induction; [auto | auto |].
    intros [Root%negb_true_iff%(is_defined_false WellFormed) Below]%andb_prop u Normal.
    apply (normal_constructor _ (rules_proper _ WellFormed) _ _ Root).
    rewrite map_numbered_spec. apply Forall_map, Forall_forall. intros [k l] Member%numbered_member.
    apply (IH l Member (proj1 (all_spec _ _) Below l Member)), argument_normal, Normal.
  Qed.

  Lemma check_normal_around_ok t : forall ρ, normal_environment R ρ -> forall iteration hole,
    check_normal_around sys iteration t = Ok tt -> normal R hole -> outlines iteration hole ->
    normal R (fill ρ t hole).
  Proof.
    induction t as [x| | |f ts IH|context times base IHcontext IHbase
                   |i context times base IHcontext IHbase|x path|x path l times base IHbase]
      using family_induction; intros ρ Values iteration hole Checked Normal Outline;
      [apply Values | exact inert_normal | exact Normal | ..];
      cbn [check_normal_around] in Checked.
    - take Checked as [] Root. apply normal_unfold. split.
      + apply (clash_no_redex (plug (Apply f ts) iteration)).
        * exact (outlines_plug ρ (Apply f ts) _ _ Outline).
        * destruct (rules_of sys f); exact Root.
      + apply Forall_map, Forall_forall. intros t Member.
        exact (IH t Member _ Values _ _ (check_each_ok _ _ _ Checked t Member) Normal Outline).
    - take Checked as [] Context. simpl. induction (count_value _ times) as [|n Shorter].
      + apply (IHbase _ Values Hole); auto using outlines_hole.
      + apply (IHcontext _ Values _ _ Context Shorter). constructor.
        destruct n; [left | right]; apply outlines_fill.
    - take Checked as [] Context. simpl. induction (count_value _ times) as [|n Shorter].
      + apply (IHbase _ Values Hole); auto using outlines_hole.
      + apply (IHcontext (with_number i n ρ) Values _ _ Context Shorter). constructor.
        destruct n; [left | right]; apply outlines_fill.
    - apply at_path_normal, Values.
    - take Checked as [] NoCall. simpl. generalize (at_path_normal path _ (Values x)).
      generalize (at_path path (term_of ρ x)). induction (count_value _ times) as [|n Shorter].
      + intros source _. apply (IHbase _ Values Hole); auto using outlines_hole.
      + exact (mould_normal _ _ Shorter NoCall).
  Qed.

  Lemma check_normal_ok ρ t :
    check_normal sys t = Ok tt -> normal_environment R ρ -> normal R (denote ρ t).
  Proof.
    intros Checked Values.
    exact (check_normal_around_ok t ρ Values Hole inert Checked inert_normal (outlines_hole _)).
  Qed.
End Normal.
