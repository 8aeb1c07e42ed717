(** ** Derivatives and integrals *)

(** At x, F has the derivative f, which is continuous there. *)
Definition C1 (F f : R -> R) (x : R) := is_derive F x (f x) /\ continuous f x.

Lemma C1_continuous {F f x} : C1 F f x -> continuous F x.
Proof. intros [H _]. apply (ex_derive_continuous F). now exists (f x). Qed.

Lemma C1_const c x : C1 (fun _ => c) (fun _ => 0) x.
Proof. split; [now auto_derive | apply continuous_const]. Qed.
Lemma C1_id x : C1 (fun y => y) (fun _ => 1) x.
Proof. split; [now auto_derive | apply continuous_const]. Qed.
Lemma C1_plus {F f G g x} : C1 F f x -> C1 G g x -> C1 (fun y => F y + G y) (fun y => f y + g y) x.
Proof. intros [] []. split; [now apply (is_derive_plus F G) | now apply (continuous_plus f g)]. Qed.
Lemma C1_opp {F f x} : C1 F f x -> C1 (fun y => - F y) (fun y => - f y) x.
Proof. intros []. split; [now apply (is_derive_opp F) | now apply (continuous_opp f)]. Qed.
Lemma C1_minus {F f G g x} : C1 F f x -> C1 G g x -> C1 (fun y => F y - G y) (fun y => f y - g y) x.
Proof. intros HF HG. exact (C1_plus HF (C1_opp HG)). Qed.
Lemma C1_mult {F f G g x} : C1 F f x -> C1 G g x -> C1 (fun y => F y * G y) (fun y => f y * G y + F y * g y) x.
Proof.
  intros HF HG. pose proof (C1_continuous HF). pose proof (C1_continuous HG). destruct HF, HG. split.
  - apply (is_derive_mult F G); [easy | easy | exact Rmult_comm].
  - apply (continuous_plus (fun y => f y * G y) (fun y => F y * g y)); [now apply (continuous_mult f G) | now apply (continuous_mult F g)].
Qed.

Lemma C1_ext {F f x} G g : C1 F f x -> (forall y, F y = G y) -> (forall y, f y = g y) -> C1 G g x.
Proof. intros [] EF Ef. split; [rewrite <- Ef; now apply (is_derive_ext F) | now apply (continuous_ext f)]. Qed.

Lemma C1_scale {F f x} c : C1 F f x -> C1 (fun y => c * F y) (fun y => c * f y) x.
Proof. intro H. apply (C1_ext _ _ (C1_mult (C1_const c x) H)); intro; ring. Qed.
Lemma C1_times {F f x} c : C1 F f x -> C1 (fun y => F y * c) (fun y => f y * c) x.
Proof. intro H. apply (C1_ext _ _ (C1_scale c H)); intro; ring. Qed.

(** The chain rule. *)
Lemma C1_comp {G g F f x} : C1 F f x -> C1 G g (F x) -> C1 (fun y => G (F y)) (fun y => f y * g (F y)) x.
Proof.
  intros HF []. pose proof (C1_continuous HF). destruct HF. split; [now apply (is_derive_comp G F)|].
  apply (continuous_mult f (fun y => g (F y))); [easy | now apply (continuous_comp F g)].
Qed.

Ltac C1_auto := split; [auto_derive | refine (ex_derive_continuous (V := R_NormedModule) _ _ _); auto_derive].

Lemma C1_inv x : x <> 0 -> C1 Rinv (fun y => - / y ^ 2) x.
Proof. intro. change Rinv with (fun y => / y) at 1. C1_auto; [easy | now field | simpl; nra]. Qed.
Lemma C1_pow n x : C1 (fun y => y ^ S n) (fun y => IZR (Z.of_nat (S n)) * y ^ n) x.
Proof.
  rewrite <- INR_IZR_INZ. split; [|refine (ex_derive_continuous (V := R_NormedModule) _ _ _); now auto_derive].
  apply is_derive_Reals, derivable_pt_lim_pow.
Qed.
Lemma C1_exp x : C1 exp exp x.
Proof. split; [apply is_derive_exp | apply continuous_exp]. Qed.
Lemma C1_sin x : C1 sin cos x.
Proof. split; [apply is_derive_sin | apply continuous_cos]. Qed.
Lemma C1_cos x : C1 cos (fun y => - sin y) x.
Proof. split; [apply is_derive_cos | apply (continuous_opp sin), continuous_sin]. Qed.
Lemma C1_atan x : C1 atan (fun y => / (1 + y ^ 2)) x.
Proof. change atan with (fun y => atan y). C1_auto; [easy | field | ]; nra. Qed.
Lemma C1_ln x : 0 < x -> C1 ln Rinv x.
Proof. intro. split; [now apply is_derive_ln | apply continuous_Rinv; lra]. Qed.
Lemma C1_sqrt x : 0 < x -> C1 sqrt (fun y => / (2 * sqrt y)) x.
Proof. intro H. pose proof (sqrt_lt_R0 x H). change sqrt with (fun y => sqrt y) at 1. C1_auto; [easy | field | repeat split]; lra. Qed.

(** The derivative of y^n is written so that it has a value at y = 0 for each n >= 0. *)
Lemma C1_power n x : (0 <= n)%Z ->
  C1 (fun y => powerRZ y n) (fun y => if Z_le_dec n 0 then 0 else IZR n * powerRZ y (n - 1)) x.
Proof.
  intro. destruct (Z_le_dec n 0); [replace n with 0%Z by lia; apply (C1_const 1)|].
  apply (C1_ext _ _ (C1_pow (Z.to_nat (n - 1)) x)); intro.
  - symmetry; apply power_nat; lia.
  - rewrite (power_nat (Z.to_nat (n - 1)) _ (n - 1)) by lia. do 2 f_equal. lia.
Qed.

Lemma C1_power_nonzero n x : x <> 0 -> C1 (fun y => powerRZ y n) (fun y => IZR n * powerRZ y (n - 1)) x.
Proof.
  intro Hx. destruct (Z_le_gt_dec 0 n) as [H|].
  - apply (C1_ext _ _ (C1_power n x H)); [easy|]. intro. destruct (Z_le_dec n 0); [replace n with 0%Z by lia; ring | easy].
  - apply (C1_ext _ _ (C1_comp (C1_inv x Hx) (C1_power (- n) _ ltac:(lia)))); intro y.
    + rewrite powerRZ_inv'. symmetry. apply power_opp. lia.
    + destruct (Z_le_dec (- n) 0); [lia|].
      rewrite powerRZ_inv', (power_opp y (n - 1) (- n - 1 + 2)), (power_plus_nat y (- n - 1 + 2) (- n - 1) 2) by lia.
      rewrite (power_nat 2 y 2), Rinv_mult, opp_IZR by easy. ring.
Qed.

Lemma C1_sum (F f : Z -> R -> R) lo hi x : (forall k, (lo <= k)%Z -> (k <= hi)%Z -> C1 (F k) (f k) x) ->
  C1 (fun y => sum lo hi (fun k => F k y)) (fun y => sum lo hi (fun k => f k y)) x.
Proof.
  intro H. unfold sum. generalize (Nat.le_refl (Z.to_nat (hi - lo + 1))). generalize (Z.to_nat (hi - lo + 1)) at 1 3 4.
  induction n; intro; simpl; [apply C1_const|]. apply C1_plus; [apply IHn | apply H]; lia.
Qed.

Lemma C1_if (A : Prop) (test : {A} + {~ A}) (F f G g : R -> R) x : (A -> C1 F f x) -> (~ A -> C1 G g x) ->
  C1 (fun y => if test then F y else G y) (fun y => if test then f y else g y) x.
Proof. destruct test; auto. Qed.

Lemma derivative_by F f G x : (forall y, G y = F y) -> C1 F f x -> Derive G x = f x.
Proof. intros E []. rewrite (Derive_ext G F x E). now apply is_derive_unique. Qed.

(** The fundamental theorem of calculus, on an interval D. *)
Lemma fundamental (D : R -> Prop) F f g a b : (forall x, Rmin a b <= x <= Rmax a b -> D x) ->
  (forall x, D x -> C1 F f x /\ g x = f x) -> integral a b g = F b - F a.
Proof.
  intros HD H. unfold integral. rewrite (RInt_ext g f) by (intros; apply H, HD; lra).
  apply is_RInt_unique, (is_RInt_derive F f); intros; now apply H, HD.
Qed.

Lemma integral_point a b f : a = b -> integral a b f = 0.
Proof. intros ->. exact (RInt_point b f). Qed.
Lemma integral_anywhere F f g a b : (forall x, C1 F f x /\ g x = f x) -> integral a b g = F b - F a.
Proof. intro. now apply (fundamental (fun _ => True) F f). Qed.
Lemma integral_upwards F f g a b : a <= b ->
  (forall x, a <= x -> x <= b -> C1 F f x /\ g x = f x) -> integral a b g = F b - F a.
Proof. intros L H. apply (fundamental (fun x => a <= x <= b) F f); [now rewrite Rmin_left, Rmax_right | now intros; apply H]. Qed.
Lemma integral_downwards F f g a b : b <= a ->
  (forall x, b <= x -> x <= a -> C1 F f x /\ g x = f x) -> integral a b g = F b - F a.
Proof. intros L H. apply (fundamental (fun x => b <= x <= a) F f); [now rewrite Rmin_right, Rmax_left | now intros; apply H]. Qed.

(** ** Limits *)

Lemma limit_is a f (l : R) : is_lim f a l -> converges a f /\ limit a f = l.
Proof. intro H. unfold converges, limit. now rewrite (is_lim_unique f a l H). Qed.

Lemma limit_at_point {F f a} : C1 F f a -> converges a F /\ limit a F = F a.
Proof. intro H. apply limit_is, is_lim_continuity, continuity_pt_filterlim, (C1_continuous H). Qed.

(** A function whose j-th derivative at 0 is not 0 does not vanish on t > 0. *)
Definition vanishes (F : R -> R) := forall t, 0 < t -> F t = 0.

Lemma by_derivative F f : (forall t, C1 F f t) -> ~ vanishes f -> ~ vanishes F.
Proof.
  intros H V. contradict V. intros t Ht. rewrite <- (is_derive_unique F t (f t)) by apply H.
  rewrite (Derive_ext_loc F (fun _ => 0)); [apply Derive_const|].
  apply (locally_open (fun y => 0 < y)); [apply open_gt | exact V | exact Ht].
Qed.

Lemma by_value_at_0 {F f} : C1 F f 0 -> F 0 <> 0 -> ~ vanishes F.
Proof.
  intros H V. contradict V. apply (filterlim_locally_unique (F := at_right 0) F).
  - apply (filterlim_filter_le_1 F (filter_le_within _)), (C1_continuous H).
  - apply (filterlim_ext_loc (fun _ => 0)); [|apply filterlim_const].
    exists (mkposreal 1 Rlt_0_1). intros y _ Hy. symmetry. now apply V.
Qed.

Lemma differ_somewhere (A B D : R -> R) : (forall t, 0 < t -> A t - B t = D t) -> ~ vanishes D -> exists t, 0 < t /\ A t <> B t.
Proof.
  intros E V. apply NNPP. contradict V. intros t Ht. rewrite <- E by easy.
  apply Rminus_diag_eq, NNPP. contradict V. now exists t.
Qed.
