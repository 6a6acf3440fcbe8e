import React, { useContext, useLayoutEffect, useState, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { undoAll, type Undo } from '../conditions/override.ts';
import { ShowingContext } from '../app/slots.tsx';
import { yieldBody } from '../page/canvas.ts';
import { loadingHeadElements } from '../page/document.ts';

type Props = { children?: ReactNode } & Record<string, unknown>;
/** Stands in for a root layout's `<html>`. Outside a story, as in an email's template, it is the plain element. */
export function DocumentHtml(props: Props): ReactNode {
  const showing = useContext(ShowingContext);
  if (!showing) return <html {...props} />;
  const { direction, locale } = showing.variant ?? {};
  return (
    <Attributes
      target={document.documentElement}
      {...props}
      {...(direction && { dir: direction })}
      {...(locale && { lang: locale })}
    />
  );
}

/** Stands in for a root layout's `<body>`. */
export function DocumentBody(props: Props): ReactNode {
  const isInStory = useContext(ShowingContext) !== undefined;
  useLayoutEffect(() => (isInStory ? yieldBody() : undefined), [isInStory]);
  return isInStory ? <Attributes target={document.body} {...props} /> : <body {...props} />;
}

/** Stands in for a root layout's `<head>`. */
export function DocumentHead(props: Props): ReactNode {
  const isInStory = useContext(ShowingContext) !== undefined;
  useLayoutEffect(() => {
    for (const link of document.head.querySelectorAll<HTMLLinkElement>('link[rel="stylesheet"][href]'))
      awaitStylesheet(link);
  });
  return isInStory ? createPortal(props.children, document.head) : <head {...props} />;
}

const awaited = new WeakSet<Element>();

/** Keeps the story from settling until the stylesheet has loaded or failed. */
export function awaitStylesheet(link: HTMLLinkElement): void {
  // One that failed before this look would never send another event, so only those that React has just made count.
  const isOurs = Object.keys(link).some((key) => key.startsWith('__react')) || !link.isConnected;
  if (link.sheet || !isOurs || awaited.has(link)) return;
  awaited.add(link);
  loadingHeadElements.add(link);
  const removal = new MutationObserver(() => link.isConnected || done());
  const done = (): void => {
    loadingHeadElements.delete(link);
    removal.disconnect();
  };
  removal.observe(document.head, { childList: true });
  for (const type of ['load', 'error']) link.addEventListener(type, done);
}

/** React turns the props into attributes on an element outside the page, from which they are copied. */
function Attributes({ target, children, ...props }: Props & { target: HTMLElement }): ReactNode {
  const [holder] = useState(() => document.createElement('div'));
  const written = JSON.stringify(props, (key, value) => (key === 'ref' ? undefined : value));
  useLayoutEffect(() => copyAttributes(holder.firstElementChild as HTMLElement, target), [holder, target, written]);
  return (
    <>
      {createPortal(<div {...props} />, holder)}
      {children}
    </>
  );
}

/** Adds to what the element has, and takes back only that: theme switchers write to it as well. */
function copyAttributes(source: HTMLElement, target: HTMLElement): Undo {
  const classes = [...source.classList].filter((name) => !target.classList.contains(name));
  target.classList.add(...classes);
  const styles = [...source.style].map((name): Undo => {
    const before = target.style.getPropertyValue(name);
    target.style.setProperty(name, source.style.getPropertyValue(name));
    return () => target.style.setProperty(name, before);
  });
  const others = source
    .getAttributeNames()
    .filter((name) => name !== 'class' && name !== 'style')
    .map((name): Undo => {
      const before = target.getAttribute(name);
      target.setAttribute(name, source.getAttribute(name) ?? '');
      return () => (before === null ? target.removeAttribute(name) : target.setAttribute(name, before));
    });
  return undoAll([() => target.classList.remove(...classes), ...styles, ...others]);
}
