export const SOFT_TONES = {
  neutral: "bg-pressed text-muted",
  accent: "bg-accent-soft text-accent",
  info: "bg-info-soft text-info",
  success: "bg-success-soft text-success",
  warning: "bg-warning-soft text-warning",
  danger: "bg-danger-soft text-danger",
};

export type Tone = keyof typeof SOFT_TONES;

export const SOLID_TONES: Record<Tone, string> = {
  neutral: "bg-control",
  accent: "bg-accent-solid",
  info: "bg-info-solid",
  success: "bg-success-solid",
  warning: "bg-warning-solid",
  danger: "bg-danger-solid",
};
