export default function Order(): null {
  return null;
}
