// What each kind of generator can be given, read from its schema, for building forms.
import { z } from 'zod';
import { generatorSchema, type Generator } from './generator.ts';

type KeysOfAny<Union> = Union extends unknown ? keyof Union : never;

export type ParameterName = Exclude<KeysOfAny<Generator>, 'format' | 'version' | 'name' | 'kind'>;

export type Parameter =
  | { type: 'number'; min: number; max: number; isWhole: boolean }
  | { type: 'choice'; choices: string[] }
  | { type: 'colour' };

export type Parameters = Partial<Record<ParameterName, Parameter>>;

function describe({
  type,
  minimum,
  maximum,
  enum: choices,
}: z.core.JSONSchema.JSONSchema): Parameter {
  if (choices) return { type: 'choice', choices: choices.map(String) };
  if (minimum === undefined || maximum === undefined) return { type: 'colour' };
  return { type: 'number', min: minimum, max: maximum, isWhole: type === 'integer' };
}

export function parametersOf(kind: Generator['kind']): Parameters {
  const [schema] = generatorSchema.options.filter(({ shape }) => shape.kind.value === kind);
  const { properties = {} } = z.toJSONSchema(schema, { io: 'input' });
  return Object.fromEntries(
    Object.entries(properties).flatMap(([name, property]) =>
      typeof property === 'object' && 'default' in property ? [[name, describe(property)]] : [],
    ),
  );
}
