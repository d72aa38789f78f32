/** Okabe and Ito's colours, which stay apart under every common kind of colour blindness. */
export const BLUE = "#0072b2";
export const VERMILION = "#d55e00";
export const GREEN = "#009e73";
export const PURPLE = "#cc79a7";
export const ORANGE = "#e69f00";
export const SKY = "#56b4e9";
export const YELLOW = "#f0e442";
export const BLACK = "#000000";

export const PAPER = "#ffffff";
