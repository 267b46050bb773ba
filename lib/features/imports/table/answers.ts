import type { Choices, Question } from "./choices";

export function answerTo(
  { about, key }: Pick<Question, "about" | "key">,
  choices: Choices,
): string | undefined {
  const answer = choices[about];
  if (typeof answer !== "object") return answer;
  return key !== undefined && Object.hasOwn(answer, key) ? answer[key] : undefined;
}

/** Later choices come before earlier ones, word by word and column by column. */
export function mergeChoices(earlier: Choices, later: Choices): Choices {
  const given = Object.entries(later).flatMap(([about, answer]) => {
    const before = earlier[about as keyof Choices];
    if (answer === undefined) return [];
    return [
      [about, typeof answer === "object" && typeof before === "object" ? { ...before, ...answer } : answer],
    ];
  });
  return { ...earlier, ...(Object.fromEntries(given) as Choices) };
}

export function withAnswer(choices: Choices, { about, key }: Question, answer: string | undefined): Choices {
  return mergeChoices(choices, {
    [about]: key === undefined || answer === undefined ? answer : { [key]: answer },
  });
}

export function openQuestions({ questions }: { questions: Question[] }, choices: Choices): Question[] {
  return questions.filter((question) => answerTo(question, choices) === undefined);
}
