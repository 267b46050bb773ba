"use client";

export { PageFailed as default } from "@/components/dashboard/page-problem";
