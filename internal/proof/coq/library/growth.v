(** ** Limits at infinity *)

(** f grows more slowly than any exponential. *)
Definition slow (f : R -> R) := forall e, 0 < e -> exists M, forall t, 0 <= t -> Rabs (f t) <= M * exp (e * t).

Lemma slow_bounded f M : (forall t, Rabs (f t) <= M) -> slow f.
Proof.
  intros H e He. exists M. intros t Ht. specialize (H t).
  pose proof (Rabs_pos (f t)). pose proof (exp_ineq1_le (e * t)). assert (0 <= e * t) by nra. nra.
Qed.
Lemma slow_const c : slow (fun _ => c).
Proof. apply (slow_bounded _ (Rabs c)). intro; lra. Qed.
Lemma slow_sin f : slow (fun t => sin (f t)).
Proof. apply (slow_bounded _ 1). intro. apply Rabs_le, SIN_bound. Qed.
Lemma slow_cos f : slow (fun t => cos (f t)).
Proof. apply (slow_bounded _ 1). intro. apply Rabs_le, COS_bound. Qed.
Lemma slow_id : slow (fun t => t).
Proof.
  intros e He. exists (/ e). intros t Ht. rewrite Rabs_pos_eq by easy. apply (Rmult_le_reg_l e); [easy|].
  rewrite <- Rmult_assoc, Rinv_r by lra. pose proof (exp_ineq1_le (e * t)). lra.
Qed.
Lemma slow_plus {f g} : slow f -> slow g -> slow (fun t => f t + g t).
Proof.
  intros Hf Hg e He. destruct (Hf e He) as [M HM], (Hg e He) as [N HN]. exists (M + N). intros t Ht.
  generalize (HM t Ht) (HN t Ht) (Rabs_triang (f t) (g t)). lra.
Qed.
Lemma slow_opp {f} : slow f -> slow (fun t => - f t).
Proof. intros H e He. destruct (H e He) as [M HM]. exists M. intros. rewrite Rabs_Ropp. auto. Qed.
Lemma slow_minus {f g} : slow f -> slow g -> slow (fun t => f t - g t).
Proof. intros Hf Hg. exact (slow_plus Hf (slow_opp Hg)). Qed.
Lemma slow_mult {f g} : slow f -> slow g -> slow (fun t => f t * g t).
Proof.
  intros Hf Hg e He. destruct (Hf (e / 2) ltac:(lra)) as [M HM], (Hg (e / 2) ltac:(lra)) as [N HN]. exists (M * N). intros t Ht.
  replace (e * t) with (e / 2 * t + e / 2 * t) by field. rewrite Rabs_mult, exp_plus.
  replace (M * N * _) with (M * exp (e / 2 * t) * (N * exp (e / 2 * t))) by ring.
  apply Rmult_le_compat; auto using Rabs_pos.
Qed.
Lemma slow_pow {f} n : slow f -> slow (fun t => f t ^ n).
Proof. intro H. induction n; [exact (slow_const 1) | exact (slow_mult H IHn)]. Qed.
Lemma slow_power {f} n : slow f -> (0 <= n)%Z -> slow (fun t => powerRZ (f t) n).
Proof. intros H Hn. destruct n; [exact (slow_const 1) | exact (slow_pow _ H) | lia]. Qed.
Lemma slow_sum (f : Z -> R -> R) lo hi : (forall k, (lo <= k)%Z -> (k <= hi)%Z -> slow (f k)) ->
  slow (fun t => sum lo hi (fun k => f k t)).
Proof.
  intro H. unfold sum. generalize (Nat.le_refl (Z.to_nat (hi - lo + 1))). generalize (Z.to_nat (hi - lo + 1)) at 1 3.
  induction n; intro; simpl; [apply slow_const|]. apply slow_plus; [apply IHn | apply H]; lia.
Qed.

Definition tends (f : R -> R) (l : R) := is_lim f p_infty l.

Lemma tends_const l : tends (fun _ => l) l.
Proof. apply is_lim_const. Qed.

(** A slow function times a decaying exponential adds nothing to a limit. *)
Lemma tends_decay {f l p} c : tends f l -> slow p -> c < 0 -> tends (fun t => f t + p t * exp (c * t)) l.
Proof.
  intros Hf Hp Hc. unfold tends. rewrite <- (Rplus_0_r l). apply is_lim_plus'; [easy|].
  destruct (slow_mult Hp slow_id (- c) ltac:(lra)) as [M HM].
  apply is_lim_spec. intros [e He]. exists (Rmax 0 (M / e)). intros t Ht. apply Rmax_Rlt in Ht. destruct Ht as [Ht HMt].
  specialize (HM t ltac:(lra)). apply Rlt_div_l in HMt; [|easy]. simpl. pose proof (exp_pos (c * t)) as Hexp.
  rewrite Rabs_mult, (Rabs_pos_eq t) in HM by lra. rewrite Rminus_0_r, Rabs_mult, (Rabs_pos_eq (exp _)) by lra.
  apply (Rmult_le_compat_r (exp (c * t))) in HM; [|lra].
  rewrite (Rmult_assoc M), <- exp_plus, (exp_zero (- c * t + c * t)) in HM by ring. nra.
Qed.

Lemma tends_pole {f l} c a n : tends f l -> tends (fun t => f t + c * (/ (t + a)) ^ S n) l.
Proof.
  intro Hf. unfold tends. replace l with (l + c * 0 ^ S n) by (simpl; ring). apply is_lim_plus'; [easy|].
  apply (is_lim_comp_continuous (fun t => / (t + a)) (fun y => c * y ^ S n)).
  - apply (is_lim_inv _ _ p_infty); [|easy]. apply (is_lim_plus _ _ _ p_infty a); [apply is_lim_id | apply is_lim_const | easy].
  - exact (C1_continuous (C1_scale c (C1_pow n 0))).
Qed.

Lemma limit_at_infinity {g l} f : tends g l -> (exists a, forall t, a < t -> f t = g t) -> converges p_infty f /\ limit p_infty f = l.
Proof. intros H [a E]. apply limit_is, (is_lim_ext_loc g); [exists a; intros; symmetry; auto | easy]. Qed.

Lemma eventually_above c (Q : R -> Prop) : (exists a, forall s, a < s -> c < s -> Q s) -> exists a, forall s, a < s -> Q s.
Proof. intros [a H]. exists (Rmax a c). intros s Hs. apply Rmax_Rlt in Hs. now apply H. Qed.
