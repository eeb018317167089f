(** An instance of a family after substitution is one of the family before. *)

From Coq Require Import Arith Bool Lia List NArith.
From Spancert Require Import Spec Util.Result Util.Lists Util.Polynomial Terms.System.
From Spancert Require Import Certificate.Lower Lower.Count Lower.CountProof.
From Spancert Require Import Lower.Family Lower.FamilyProof Lower.VariedProof Lower.Substitution.
Import ListNotations.

(** What the values come to in an environment. *)
Definition compose (ρ : environment) (σ : values) : environment := {|
  term_of := fun x => denote ρ (term_for σ x);
  number_of := fun n => count_value (number_of ρ) (number_for σ n)
|}.

Lemma compose_frame ρ ρ' σ a : agree (value_names σ a) ρ ρ' ->
  same_at (compose ρ σ) (compose ρ' σ) a.
Proof. destruct a; [apply denote_frame | apply count_frame]. Qed.

Lemma override_listed ρ listed σ τ : agree listed (compose ρ σ) (compose ρ (override listed σ τ)).
Proof. intros a Listed. destruct a; simpl; case has_name_spec; tauto. Qed.

Lemma override_other ρ listed σ τ a :
  ~ In a listed -> same_at (compose ρ τ) (compose ρ (override listed σ τ)) a.
Proof. destruct a; simpl; case has_name_spec; tauto. Qed.

(** ** Iterations with an index *)

Lemma compose_with_count ρ σ i value listed :
  agree listed (compose ρ (with_count i value σ))
        (with_number i (count_value (number_of ρ) value) (compose ρ σ)).
Proof. intros [x|n] _; simpl; [|destruct (N.eqb n i)]; reflexivity. Qed.

Lemma compose_below_index ρ σ i k context : avoids σ i context = true ->
  agree (names context) (compose (with_number i k ρ) (with_count i (parameter i) σ))
        (with_number i k (compose ρ σ)).
Proof.
  intros Avoids. eapply agree_trans; [apply compose_with_count|].
  rewrite value_parameter. cbn [with_number number_of]. rewrite N.eqb_refl.
  apply agree_with_index. intros a Free%(proj1 (all_spec _ _) Avoids). apply compose_frame.
  destruct (has_name_spec (OfNumber i) (value_names σ a)) as [|Absent]; [discriminate|].
  intros [x|n] Named; simpl; [reflexivity|]. destruct (N.eqb_spec n i); congruence.
Qed.

Section Indexed.
  Variables (ρ : environment) (hole : term).
  Variables (context_at : count -> result family) (wrap : nat -> term -> term).
  Hypothesis Layer : forall below context, context_at below = Ok context ->
    forall u, fill ρ context u = wrap (count_value (number_of ρ) below) u.

  Lemma add_layers_ok base t layers : forall below inner,
    add_layers context_at layers below inner = Ok t ->
    fill ρ inner hole = stack wrap (count_value (number_of ρ) below) base ->
    fill ρ t hole = stack wrap (layers + count_value (number_of ρ) below) base.
  Proof.
    induction layers as [|layers IH]; cbn [add_layers]; intros below inner Done Inner.
    - injection Done as <-. exact Inner.
    - take Done as context Context. take Done as [] Small.
      rewrite (IH _ _ Done); rewrite value_add, value_one; [f_equal; lia|].
      rewrite fill_plug, (Layer _ _ Context), Inner. reflexivity.
  Qed.

  Lemma iterate_indexed_ok i avoided times base t :
    iterate_indexed context_at i avoided times base = Ok t ->
    (avoided = true -> forall context, context_at (parameter i) = Ok context ->
       forall k u, fill (with_number i k ρ) context u = wrap k u) ->
    fill ρ t hole = stack wrap (count_value (number_of ρ) times) (fill ρ base hole).
  Proof.
    unfold iterate_indexed. rewrite (value_split _ times).
    destruct (split_constant times) as [layers rest]. cbn [fst snd]. intros Done Below.
    take Done as [] Few. take Done as inner Inner. apply (add_layers_ok _ _ _ _ _ Done).
    destruct rest as [|first rest]; [now injection Inner as <-|].
    take Inner as [] Avoided. take Inner as context Context. injection Inner as <-.
    apply stack_ext, (Below Avoided _ Context).
  Qed.
End Indexed.

(** ** All families *)

Lemma instantiate_ok ρ σ t : (forall x, closed (term_for σ x)) ->
  forall u, instantiate σ t = Ok u -> forall hole, fill ρ u hole = fill (compose ρ σ) t hole.
Proof.
  revert ρ σ.
  induction t as [x| | |f ts IH|context times base IHcontext IHbase
                 |i context times base IHcontext IHbase|x path|x path l times base IHbase]
    using family_induction; cbn [instantiate]; intros ρ σ Closed u Done hole.
  - injection Done as <-. apply Closed.
  - now injection Done as <-.
  - now injection Done as <-.
  - take Done as us Each. injection Done as <-. simpl. f_equal. apply map_each_ok in Each.
    induction Each as [|t u ts us First _ Rest]; simpl; f_equal; auto with datatypes.
  - take Done as new_times Times. take Done as new_context Context. take Done as new_base Base.
    rewrite (iterate_ok _ _ _ _ _ _ Done). simpl.
    rewrite (instantiate_count_ok _ _ _ _ Times), (IHbase _ _ Closed _ Base).
    apply iter_ext, (IHcontext _ _ Closed _ Context).
  - take Done as new_times Times. take Done as new_base Base.
    cbn [fill]. rewrite <- (IHbase _ _ Closed _ Base).
    cbn [compose number_of]. rewrite <- (instantiate_count_ok _ _ _ _ Times).
    refine (iterate_indexed_ok _ _ _ _ _ _ _ _ _ _ Done _).
    + intros below new Context inner. rewrite (IHcontext _ (with_count _ _ σ) Closed _ Context).
      apply fill_frame, compose_with_count.
    + intros Avoids new Context k inner. rewrite (IHcontext _ (with_count _ _ σ) Closed _ Context).
      apply fill_frame, compose_below_index, Avoids.
  - rewrite (select_ok _ _ _ _ _ Done), Closed. reflexivity.
  - take Done as source Source. take Done as new_times Times. take Done as new_base Base.
    rewrite (read_layers_ok _ _ _ _ _ _ _ Done), (select_ok _ _ _ _ _ Source), (Closed x).
    rewrite (instantiate_count_ok _ _ _ _ Times), (IHbase _ _ Closed _ Base). reflexivity.
Qed.

Lemma read_family_ok sys written t : read_family sys written = Ok t ->
  forall ρ hole, fill ρ t hole = denote ρ written.
Proof.
  intros Read ρ hole. take Read as [] Checked. take Checked as [] NoHoles.
  apply Nat.eqb_eq, no_holes_closed in NoHoles.
  rewrite (instantiate_ok ρ unchanged written (fun _ _ _ => eq_refl) t Read), NoHoles.
  apply denote_frame. intros [x|n] _; [reflexivity | apply value_parameter].
Qed.
