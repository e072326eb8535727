import { Controller, type GUI } from 'lil-gui';
import { quoted, short, typeset } from '../math/number-text.ts';
import { clamp } from '../math/scalar.ts';
import { el, setAttributes } from './dom.ts';
import { SLIDER_STEPS } from './gestures.ts';
import { lastPossible, type SliderScale } from './slider-scale.ts';

export interface NumberBinding {
  label: string;
  suffix: string;
  scale(): SliderScale;
  /** Throws a SyntaxError for text that is not a value. */
  read(text: string): number;
  /** Whether the slider may go there. A typed value is always handed on, so that its message can be shown. */
  isPossible?(value: number): boolean;
  /** What a double click on the name restores. */
  initial?(): number;
  change(value: number): void;
  commit(): void;
  /** With no message when the text has been put right. */
  complain(message?: string, isNotANumber?: boolean): void;
}

/**
 * A slider and a field. lil-gui's own has no logarithmic scale and no keyboard slider, clamps and snaps typed values,
 * and applies each keystroke; so this one keeps only its markup.
 */
export class NumberRow extends Controller {
  readonly input: HTMLInputElement;
  private readonly slider: HTMLElement;
  private readonly fill = el('div', { class: 'lil-fill' });
  private readonly binding: NumberBinding;
  private value = Number.NaN;
  private scale?: SliderScale;
  /** Typed text that has not been applied. */
  private draft: 'none' | 'typing' | 'unreadable' = 'none';
  private isRefused = false;
  /** A key has moved the value and is still down. */
  private isStepping = false;

  constructor(parent: GUI, binding: NumberBinding) {
    super(parent, {}, binding.label, 'lil-number');
    const name = { 'aria-labelledby': this.$name.id };
    this.binding = binding;
    this.slider = el('div', { class: 'lil-slider', role: 'slider', tabindex: 0, ...name }, this.fill);
    this.input = el('input', {
      type: 'text',
      autocomplete: 'off',
      autocapitalize: 'off',
      spellcheck: 'false',
      ...name,
    });
    this.domElement.classList.add('lil-has-slider');
    this.$widget.append(this.slider, this.input);
    this.listenToSlider();
    this.listenToField();
    this.$name.addEventListener('dblclick', () => {
      if (!binding.initial) return;
      binding.change(binding.initial());
      binding.commit();
    });
  }

  display(value: number, isRefused: boolean): void {
    const scale = this.binding.scale();
    if (value === this.value && isRefused === this.isRefused && scale === this.scale) return;
    this.value = value;
    this.isRefused = isRefused;
    const [low, high] = scale.range;
    if (scale !== this.scale) setAttributes(this.slider, { 'aria-valuemin': low, 'aria-valuemax': high });
    this.scale = scale;
    this.fill.style.transform = `translateX(calc(${scale.shareOf(value) - 1} * (100% - 6px)))`;
    setAttributes(this.slider, {
      'aria-valuenow': clamp(value, low, high),
      'aria-valuetext': short(value, 6) + this.binding.suffix,
    });
    this.dropDraft();
  }

  /** The field shows a rounded value at rest, and every digit while it is edited. */
  dropDraft(): void {
    const { input, value } = this;
    if (this.draft !== 'none') this.binding.complain();
    this.draft = 'none';
    const isExact = document.activeElement === input && Number.isFinite(value);
    input.value = isExact ? typeset(String(value)) : short(value, Math.abs(value) < 1 ? 4 : 5) + this.binding.suffix;
    // In a field with no draft, Ctrl+Z undoes the camera and not the text.
    setAttributes(input, { 'aria-invalid': this.isRefused && 'true', 'data-applied': true });
  }

  private applyDraft(): void {
    if (this.draft !== 'typing') return;
    const { binding, input } = this;
    try {
      const value = binding.read(input.value);
      binding.change(value);
      binding.commit();
      this.dropDraft();
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      this.draft = 'unreadable';
      input.setAttribute('aria-invalid', 'true');
      const isNotANumber = /^\s*[-+]?nan\s*$/i.test(input.value);
      const cause =
        isNotANumber || error.message.startsWith(quoted(input.value)) ? 'it is not a number' : error.message;
      binding.complain(
        `${quoted(input.value)} cannot be ${binding.label}, because ${cause}: type a number such as 0.5, 16/9 or 1e-3.`,
        isNotANumber,
      );
    }
  }

  private nudge(event: KeyboardEvent, steps: number): void {
    event.preventDefault();
    this.isStepping = true;
    const { binding } = this;
    const next = binding.scale().step(this.value, event.shiftKey ? 10 * steps : steps);
    // One lone impossible value, such as the eye on the target, is stepped over.
    const beyond = binding.scale().step(next, Math.sign(steps));
    this.slideTo([next, beyond].find((value) => binding.isPossible?.(value) ?? true) ?? next);
  }

  /** The slider stops short of an impossible value. */
  private slideTo(value: number): void {
    const { isPossible, scale, change } = this.binding;
    change(isPossible ? lastPossible(scale(), this.value, value, isPossible) : value);
  }

  private listenToField(): void {
    const { input } = this;
    input.addEventListener('input', () => {
      this.draft = 'typing';
      input.removeAttribute('data-applied');
    });
    input.addEventListener('focus', () => {
      if (this.draft === 'none') this.dropDraft();
      input.select();
    });
    input.addEventListener('blur', () => {
      this.applyDraft();
      if (this.draft === 'none') this.dropDraft();
    });
    input.addEventListener('keydown', (event) => {
      if (event.key === 'Enter') this.applyDraft();
      if (event.key === 'Escape') this.dropDraft();
      if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
      this.applyDraft();
      this.nudge(event, SLIDER_STEPS[event.key]);
    });
    this.domElement.addEventListener('keyup', () => {
      if (this.isStepping) this.binding.commit();
      this.isStepping = false;
    });
  }

  private listenToSlider(): void {
    const { slider, binding } = this;
    let track: DOMRect | undefined;
    const follow = ({ clientX }: PointerEvent): void => {
      if (track) this.slideTo(binding.scale().valueAt((clientX - track.left) / track.width));
    };
    slider.addEventListener('pointerdown', (event) => {
      if (event.button > 0) return;
      slider.setPointerCapture(event.pointerId);
      track = slider.getBoundingClientRect();
      // A finger may be about to scroll the panel instead.
      if (event.pointerType !== 'touch') follow(event);
    });
    let sideways = 0;
    slider.addEventListener('pointermove', (event) => {
      sideways = track ? sideways + Math.abs(event.movementX) : 0;
      if (event.pointerType !== 'touch' || sideways > 6) follow(event);
    });
    slider.addEventListener('pointerup', follow);
    slider.addEventListener('lostpointercapture', () => {
      track = undefined;
      sideways = 0;
      binding.commit();
    });
    slider.addEventListener('keydown', (event) => {
      if (event.key in SLIDER_STEPS) this.nudge(event, SLIDER_STEPS[event.key]);
      if (event.key !== 'Home' && event.key !== 'End') return;
      event.preventDefault();
      this.isStepping = true;
      this.slideTo(binding.scale().valueAt(Number(event.key === 'End')));
    });
  }
}
